import { count, duration, printable, table } from "../../../libs/core/text/index.ts";
import { fold, type MissionState, objection } from "../../../libs/mission/state/index.ts";
import { floorLines, formatM2 } from "../../../libs/mission/status/index.ts";
import { auditPage } from "../../../libs/review/audit-html/index.ts";
import { Audit, type AuditResult, checkLines, type Note, verdictOf } from "../../../libs/review/audit/index.ts";
import { Tracks } from "../../../libs/review/svg-map/index.ts";
import { firstHash, nextHash } from "../../../libs/storage/record/index.ts";
import type { Outcome } from "../framework/command.ts";
import { openOutput, type OutputFile } from "../framework/output-file.ts";
import { type RecordOptions, withMission } from "./with-mission.ts";

interface AuditFlags extends RecordOptions {
  readonly expect: string | undefined;
  readonly report: string | undefined;
  readonly skipDecisions: boolean;
}

const LISTED_ROBOTS = 32;

export const auditMission = ({ expect, report, skipDecisions, ...record }: AuditFlags): Promise<Outcome> =>
  withMission(record, (reader, mission) => {
    const openReport = (): OutputFile | undefined =>
      report === undefined ? undefined : openOutput(report, [reader.file]);
    // A path that cannot be written is refused before a long audit, and no draft file is left during it.
    if (!report?.startsWith("/dev/")) openReport()?.discard();
    const audit = new Audit(mission, { chain: { firstHash, nextHash }, expect, skipDecisions });
    const tracks = new Tracks();
    let state: MissionState | undefined;
    for (const row of reader.rows(mission.id)) {
      const entry = audit.add(row);
      if (report === undefined || entry === undefined || objection(state, entry) !== undefined) continue;
      tracks.add((state = fold(state, entry)), entry);
    }
    const result = audit.finish();
    const output = openReport();
    try {
      output?.write(auditPage(result, { state, tracks, startedAtMs: mission.startedAtMs }));
      output?.finish();
    } finally {
      output?.discard();
    }
    const lines = [...linesOf(result), ...(report === undefined ? [] : ["", `Wrote the report to ${report}`])];
    return { json: result, text: lines.map(printable).join("\n"), failed: !result.ok };
  });

function linesOf(result: AuditResult): string[] {
  const { mission, status, seconds, covered, holes, floor, findings, notes, digest } = result;
  const { headline, detail } = verdictOf(result);
  const section = (lines: readonly string[], heading?: string): string[] =>
    lines.length === 0 ? [] : ["", ...(heading ? [heading] : []), ...lines.map((line) => `  ${line}`)];
  const cells = floor ? "" : `, with ${count(covered, "cell")} covered and ${count(holes, "hole")}`;
  return [
    `Mission ${mission}: ${status} after ${duration(seconds * 1000)}${cells}.`,
    ...(floor ? floorLines(floor).map(([label, text]) => `  ${label.padEnd(8)}${text}`) : []),
    ...section(figureLines(result)),
    ...section(checkLines(result).map(({ title, verdict, text }) => `${title.padEnd(11)}${verdict.padEnd(9)}${text}`)),
    ...section(notes.map(lineOf), "Notes"),
    ...section(findings.map(lineOf), "Findings"),
    "",
    `Digest ${digest}`,
    `${headline} ${detail}`,
  ];
}

const lineOf = (item: Note): string =>
  `Event ${item.seq}, ${item.kind}: ${item.message}${item.count > 1 ? ` (And ${count(item.count - 1)} more of this kind.)` : ""}`;

function figureLines({ robots, coverage, covered, floor }: AuditResult): string[] {
  if (robots.length === 0) return [];
  const rows = robots.slice(0, LISTED_ROBOTS).map((robot) => {
    const { name, status, distanceMetres, turns, waitingSeconds, finds } = robot;
    return [
      name,
      robot.sweptM2 === undefined ? robot.covered : formatM2(robot.sweptM2),
      Math.round(distanceMetres),
      turns,
      Math.round(waitingSeconds),
      ...(floor ? [] : [finds]),
      status === "active" ? "" : status,
    ];
  });
  const reached = [25, 50, 75, 100].map((percent) => {
    const { seconds } = coverage.find((point) => 100 * point.covered >= percent * covered)!;
    return `${percent}% by ${seconds < 10 ? `${seconds.toFixed(1)} s` : duration(seconds * 1000)}`;
  });
  return [
    ...table(
      ["Robot", floor ? "Swept" : "Cells", "Metres", "Turns", "Waited (s)", ...(floor ? [] : ["Holes"]), ""],
      rows,
    ),
    ...(robots.length > rows.length ? [`and ${count(robots.length - rows.length)} more, which --json lists`] : []),
    ...(covered > 0 ? [`Of the ${floor ? "floor swept" : "cells covered"}: ${reached.join(", ")}.`] : []),
  ];
}
