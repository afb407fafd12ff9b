import { setTimeout } from "node:timers/promises";
import { type Cell, cellAt, centreOf, formatCell, type Point } from "../../../libs/core/grid/index.ts";
import { count, printable, table } from "../../../libs/core/text/index.ts";
import type { Entry } from "../../../libs/mission/events/index.ts";
import { hasEnded, type MissionState } from "../../../libs/mission/state/index.ts";
import {
  formatM2,
  formatPlace,
  formatShare,
  type RobotSummary,
  type Summary,
  summaryOf,
} from "../../../libs/mission/status/index.ts";
import { describe } from "../../../libs/review/explain/index.ts";
import { drawMission, missionLegend } from "../../../libs/review/terminal-map/index.ts";
import type { Outcome } from "../framework/command.ts";
import { canvasOf, isTerminal, PLAIN_CANVAS } from "../output/canvas.ts";
import { missionOutcome } from "../output/outcome.ts";
import { FRAME_MS, missionView } from "../output/view.ts";
import { type MomentOptions, Moments } from "./moments.ts";
import { type RecordOptions, withMission } from "./with-mission.ts";

interface ReplayOptions extends RecordOptions, MomentOptions {
  readonly speed: number | "max" | undefined;
  readonly from: number | undefined;
  readonly json: boolean;
}

const TERMINAL_SPEED = 10;
const LISTED_ROBOTS = 32;

export const replayMission = (options: ReplayOptions): Promise<Outcome> =>
  withMission(options, async (reader, { id }) => {
    const moments = new Moments(reader, id);
    const hasMoment = options.at !== undefined || options.event !== undefined;
    const isStill = hasMoment && options.speed === undefined && options.from === undefined;
    let last: Entry | undefined;
    if (isStill) for (last of moments.entries(options)) moments.fold(last);
    else last = await play(moments, options);
    const { state } = moments;
    const hasPicture = !isStill && isTerminal(process.stderr);
    const map = hasPicture ? [] : pictureOf(state);
    const lines = hasEnded(state) && !hasMoment ? [missionOutcome(id, state).text] : statusLines(id, state, last!);
    return { json: snapshotOf(id, state), text: [...map, ...lines].join("\n") };
  });

/** Gives the last entry that it played. */
async function play(moments: Moments, options: ReplayOptions): Promise<Entry | undefined> {
  const speed = options.speed ?? (isTerminal(process.stderr) && !options.json ? TERMINAL_SPEED : "max");
  const fromMs = (options.from ?? 0) * 1000;
  const view = missionView();
  let beganMs: number | undefined;
  let frameMs = -Infinity;
  let last: Entry | undefined;
  for (const entry of moments.entries(options)) {
    const sinceMs = last === undefined ? -1 : entry.atMs - moments.state.createdAtMs - fromMs;
    if (sinceMs >= 0) {
      const dueMs = (beganMs ??= performance.now()) + (speed === "max" ? 0 : sinceMs / speed);
      for (let nowMs = performance.now(); nowMs < dueMs || nowMs >= frameMs; nowMs = performance.now()) {
        if (nowMs >= frameMs) {
          view.show(moments.state);
          frameMs = performance.now() + FRAME_MS;
        }
        await setTimeout(Math.max(0, Math.min(dueMs, frameMs) - nowMs));
      }
    }
    moments.fold((last = entry));
  }
  view.show(moments.state);
  view.end();
  return last;
}

function pictureOf(state: MissionState): string[] {
  const canvas = isTerminal(process.stdout) ? canvasOf(process.stdout, 10) : PLAIN_CANVAS;
  return [...drawMission(state, canvas), ...(canvas.colour ? [] : [missionLegend(state)]), ""];
}

function statusLines(id: string, state: MissionState, last: Entry): string[] {
  const { status, seconds, covered, holes, moves, floor, robots } = snapshotOf(id, state);
  const rows = robots.slice(0, LISTED_ROBOTS).map(({ name, status, covered, sweptM2, granted }, index) => {
    const robot = state.robots[index]!;
    const end = robot.granted.at(-1);
    const legs = end === undefined ? "" : `${count(granted.length, "leg")} to ${formatPlace(state, end)}`;
    const work = sweptM2 === undefined ? [covered, granted.map(formatCell).join(" ")] : [formatM2(sweptM2), legs];
    return [name, formatPlace(state, robot.cell), status, ...work];
  });
  const done = floor
    ? `Swept ${formatM2(floor.sweptM2)}, ${formatShare(floor.share)} of the known floor, in ${count(moves, "leg")}`
    : `Covered ${covered}, holes ${holes}, moves ${moves}`;
  return [
    printable(`Mission ${id} after event ${state.seq}, at ${Number(seconds.toFixed(3))} s: ${status}. ${done}.`),
    printable(describe(last.event, state)),
    "",
    ...table(["Robot", floor ? "Place" : "Cell", "Status", floor ? "Swept" : "Covered", "Granted"], rows),
    ...(robots.length > rows.length ? [`and ${robots.length - rows.length} more, which --json lists`] : []),
  ];
}

interface MomentSummary extends Summary {
  readonly mission: string;
  readonly robots: readonly (RobotSummary & {
    readonly cell: Cell;
    readonly granted: readonly Cell[];
    readonly place?: Point;
  })[];
}

function snapshotOf(mission: string, state: MissionState): MomentSummary {
  const summary = summaryOf(state);
  const robots = state.robots.map(({ index, cell, granted }) => ({
    ...summary.robots[index]!,
    cell: cellAt(state.area, cell),
    ...(state.floor && { place: centreOf(state.area, cellAt(state.area, cell)) }),
    granted: granted.map((next) => cellAt(state.area, next)),
  }));
  return { mission, ...summary, robots };
}
