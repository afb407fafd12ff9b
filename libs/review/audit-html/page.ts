import { count, duration } from "../../core/text/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { formatM2, formatShare, missedM2Of } from "../../mission/status/index.ts";
import { type AuditResult, verdictOf } from "../audit/index.ts";
import { missionSvg, type Tracks } from "../svg-map/index.ts";
import { coverageChart } from "./chart.ts";
import { Html, markup } from "./html.ts";
import { STYLE } from "./style.ts";
import { amount, checksTable, eventsTable, floorTable, robotsTable } from "./tables.ts";

interface PageSubject {
  /** The mission, folded as far as its record allows. Undefined when even its first event is damaged. */
  readonly state: MissionState | undefined;
  readonly tracks: Tracks;
  /** By the calendar. */
  readonly startedAtMs: number;
}

/** Beyond this a cell is smaller than two pixels, and paths would only make the file large. A floor's legs are few. */
const MOST_CELLS_WITH_PATHS = 512 * 512;

/** The report: one page with no script, that loads nothing. */
export function auditPage(result: AuditResult, subject: PageSubject): string {
  const { state, tracks } = subject;
  const { findings, notes } = result;
  const name = state?.created.name || result.mission;
  const { grade, headline, detail } = verdictOf(result);
  const start = new Date(subject.startedAtMs);
  const date = Number.isNaN(start.getTime())
    ? "date unknown"
    : `${start.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: mission report</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<p class="kicker soft">Mission report</p>
<h1>${name}</h1>
<p class="soft">${result.mission} · ${date}${state?.created.clock === "virtual" && " · simulation, in virtual time"}</p>
<p class="verdict ${grade}"><strong>${headline}</strong> ${detail}</p>
${state && tiles(result, state)}
${findings.length > 0 && markup`<h2>Findings</h2>${eventsTable(findings)}`}
${result.floor && markup`<h2>Floor</h2>${floorTable(result.floor)}`}
<h2>Checks</h2>
${checksTable(result)}
${notes.length > 0 && markup`<h2>Notes</h2>${eventsTable(notes)}`}
${state && map(result, state, tracks)}
${result.coverage.length > 0 && markup`<h2>Coverage over time</h2>${coverageChart(result.coverage)}<h2>Robots</h2>${robotsTable(result)}`}
<h2>The record</h2>
${facts(result, state)}
<footer>
<p>To check the record against this report, run <code>hfleet audit ${result.mission} --expect ${result.digest}</code></p>
<p>The audit judges what the robots reported. It cannot see what their sensors missed. A record that was rewritten as a whole shows only against a digest that was kept elsewhere.</p>
</footer>
</body>
</html>
`.markup;
}

function tiles(result: AuditResult, { area }: MissionState): Html {
  const outOfService = result.robots.filter(({ status }) => status !== "active").length;
  const tile = (title: string, figure: string, remark: string): Html =>
    markup`<div><dt>${title}</dt><dd><b>${figure}</b><span class="soft">${remark}</span></dd></div>`;
  const { floor } = result;
  const coverage = floor
    ? [
        tile("Swept", formatM2(floor.sweptM2), `${formatShare(floor.share)} of the known floor`),
        tile("Missed", formatM2(missedM2Of(floor)), "not counting the edge"),
      ]
    : [
        tile("Covered", `${amount(result.covered * area.cellMetres ** 2)} m²`, count(result.covered, "cell")),
        tile("Holes", count(result.holes), "cells found blocked"),
      ];
  return markup`<dl class="tiles">${[
    ...coverage,
    tile("Time", duration(result.seconds * 1000), result.status),
    tile("Distance", `${amount(result.distanceMetres)} m`, count(result.moves, floor ? "leg" : "move")),
    tile("Robots", count(result.robots.length), outOfService > 0 ? `${outOfService} out of service` : "all in service"),
  ]}</dl>`;
}

function map({ findings, events }: AuditResult, state: MissionState, tracks: Tracks): Html {
  const rings = findings.flatMap(({ cell }) => (cell === undefined ? [] : [cell]));
  const paths = state.floor !== undefined || state.covered.length <= MOST_CELLS_WITH_PATHS;
  return markup`<h2>${paths ? "Map and paths" : "Map"}</h2>
${new Html(missionSvg(state, tracks, { paths, rings }))}
<p class="soft">${state.floor ? "Floor has the colour of the robot that swept it first." : "A cell has the colour of the robot that covered it first."}${rings.length > 0 && " Red and yellow rings mark the findings."}${!paths && " The area is too large for paths to show."}${state.seq < events && ` The map stops at event ${state.seq}, after which the record does not make sense.`}</p>`;
}

function facts(result: AuditResult, state: MissionState | undefined): Html {
  const fact = (title: string, value: Html | string): Html => markup`<dt>${title}</dt><dd>${value}</dd>`;
  const { area, floor, strategy, logic, by } = state?.created ?? {};
  const metres = (value: number): string => `${Number(value.toPrecision(6))} m`;
  const setting = area && [
    fact(
      "Area",
      floor
        ? `${metres(area.width * area.cellMetres)} × ${metres(area.height * area.cellMetres)}, in pixels of ${metres(area.cellMetres)}. Places are in the map's world frame`
        : `${area.width} × ${area.height} cells of ${metres(area.cellMetres)}. Cell (0,0) is at the bottom left`,
    ),
    floor &&
      fact(
        "Bodies",
        `Radius ${metres(floor.radiusMetres)}, margin ${metres(floor.marginMetres)}, tool ${metres(floor.toolMetres)} wide, laser range ${metres(floor.senseMetres)}`,
      ),
    fact("Strategy", `${strategy}, under logic ${logic}`),
    fact("Started by", by!),
  ];
  return markup`<dl class="facts">${setting}${fact("Events", count(result.events))}${fact("Digest", markup`<code>${result.digest}</code>`)}</dl>`;
}
