import { equalRuns, type Run } from "../../../core/curve/index.ts";
import type { EventOf } from "../../../mission/events/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";
import { pacesOf } from "../pace.ts";
import { knownWork, runsByPace } from "./balance.ts";
import { nearestOrder } from "./nearest.ts";

/** Cuts the curve into one run for each robot. With more robots than cells of work, some runs are empty. */
export function assignSectors(state: MissionState): EventOf<"SectorsAssigned">["sectors"] {
  const { robots, curve, created } = state;
  const work = knownWork(state);
  const count = work?.length ?? curve.cells.length;
  const nodeAt = (rank: number): number =>
    rank === 0 || work === undefined ? rank : (work[rank] ?? curve.cells.length);
  const onCurve = (ranks: readonly Run[]): Run[] => ranks.map(([start, end]) => [nodeAt(start), nodeAt(end)]);

  let runs = onCurve(equalRuns(count, robots.length));
  const runOf = created.sectors === "nearest" ? nearestOrder(state, runs) : robots.map(({ index }) => index);
  const paces = pacesOf(state);
  if (paces.some((pace) => pace !== 1)) {
    const inOrder = robots.toSorted((a, b) => runOf[a.index]! - runOf[b.index]!).map(({ index }) => paces[index]!);
    runs = onCurve(runsByPace(count, inOrder));
  }
  return robots.map(({ name, index }) => {
    const run = runs[runOf[index]!]!;
    return { robot: name, runs: run[0] < run[1] ? [run] : [] };
  });
}
