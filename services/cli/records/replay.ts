import { setTimeout } from "node:timers/promises";
import { type Cell, cellAt, formatCell } from "../../../libs/core/grid/index.ts";
import { printable, table } from "../../../libs/core/text/index.ts";
import type { Entry } from "../../../libs/mission/events/index.ts";
import { hasEnded, type MissionState } from "../../../libs/mission/state/index.ts";
import { type RobotSummary, type Summary, summaryOf } from "../../../libs/mission/status/index.ts";
import { describe } from "../../../libs/review/explain/index.ts";
import { drawMission, MISSION_LEGEND } from "../../../libs/review/terminal-map/index.ts";
import type { Outcome } from "../framework/command.ts";
import { canvasOf, isTerminal } from "../output/canvas.ts";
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
  const canvas = isTerminal(process.stdout) ? canvasOf(process.stdout, 10) : { columns: 160, rows: 80, colour: false };
  return [...drawMission(state, canvas), ...(canvas.colour ? [] : [MISSION_LEGEND]), ""];
}

function statusLines(id: string, state: MissionState, last: Entry): string[] {
  const { status, seconds, covered, holes, moves, robots } = snapshotOf(id, state);
  const rows = robots
    .slice(0, LISTED_ROBOTS)
    .map((robot) => [
      robot.name,
      formatCell(robot.cell),
      robot.status,
      robot.covered,
      robot.granted.map(formatCell).join(" "),
    ]);
  return [
    printable(
      `Mission ${id} after event ${state.seq}, at ${Number(seconds.toFixed(3))} s: ${status}. Covered ${covered}, holes ${holes}, moves ${moves}.`,
    ),
    printable(describe(last.event)),
    "",
    ...table(["Robot", "Cell", "Status", "Covered", "Granted"], rows),
    ...(robots.length > rows.length ? [`and ${robots.length - rows.length} more, which --json lists`] : []),
  ];
}

interface MomentSummary extends Summary {
  readonly mission: string;
  readonly robots: readonly (RobotSummary & { readonly cell: Cell; readonly granted: readonly Cell[] })[];
}

function snapshotOf(mission: string, state: MissionState): MomentSummary {
  const summary = summaryOf(state);
  const robots = state.robots.map(({ index, cell, granted }) => ({
    ...summary.robots[index]!,
    cell: cellAt(state.area, cell),
    granted: granted.map((next) => cellAt(state.area, next)),
  }));
  return { mission, ...summary, robots };
}
