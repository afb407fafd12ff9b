import type { Grid } from "../../../libs/core/grid/index.ts";
import { count, duration, printable, table } from "../../../libs/core/text/index.ts";
import type { MissionState } from "../../../libs/mission/state/index.ts";
import { floorLines, formatM2, type Summary, summaryOf } from "../../../libs/mission/status/index.ts";
import type { Outcome } from "../framework/command.ts";

/** A fleet of hundreds would scroll the totals off the screen. `--json` lists every robot. */
const LISTED_ROBOTS = 32;

/** How a mission stands, or how it ended. `world` is the ground truth, where there is one. */
export function missionOutcome(mission: string, state: MissionState, world?: Grid): Outcome {
  const summary = summaryOf(state, world);
  const { status, why, seconds, floor, moves, turns, events } = summary;
  const time = `${duration(seconds * 1000)}${state.created.clock === "virtual" ? " of virtual time" : ""}`;
  const lines = [
    `Mission ${mission} ${status} after ${time}${why === undefined ? "" : `: ${printable(why)}`}.`,
    ...(floor ? floorLines(floor) : gridLines(summary)).map(([label, text]) => `  ${label.padEnd(13)}${text}`),
    `  ${floor ? "Legs " : "Moves"}        ${count(moves)}, with ${count(turns, "turn")}`,
    `  Events       ${count(events)}`,
    "",
    ...shares(summary).map((line) => `  ${line}`),
  ];
  return { json: { mission, ...summary }, text: lines.join("\n"), failed: status === "failed" || status === "aborted" };
}

function gridLines({ status, covered, holes, unreachable, unreachableFree }: Summary): [string, string][] {
  const free = unreachableFree ? `, of which ${count(unreachableFree)} free floor` : "";
  return [
    ["Covered", count(covered, "cell")],
    ["Holes", count(holes)],
    [status === "completed" ? "Unreachable" : "Not reached", `${count(unreachable, "cell")}${free}`],
  ];
}

function shares({ robots, covered, floor }: Summary): string[] {
  const rows = robots.slice(0, LISTED_ROBOTS).map((robot) => {
    const share = `${((100 * robot.covered) / Math.max(1, covered)).toFixed(1)}%`;
    const work = robot.sweptM2 === undefined ? robot.covered : formatM2(robot.sweptM2);
    return [robot.name, work, share, robot.moves, robot.turns, robot.status === "active" ? "" : robot.status];
  });
  const rest = robots.length - rows.length;
  return [
    ...table(["Robot", floor ? "Swept" : "Cells", "Share", floor ? "Legs" : "Moves", "Turns", ""], rows),
    ...(rest > 0 ? [`and ${count(rest)} more, which --json lists`] : []),
  ];
}
