import { distanceBetween, legFits, turnBetween } from "../../../core/body/index.ts";
import type { Draft, Stroke } from "./draft.ts";
import type { Surroundings } from "./surroundings.ts";

/** A square with less than this share of it left is not worth a visit. */
const LEAST_SHARE_LEFT = 0.3;
/** Where the curve is cut into shorter bits than this, there is no open ground, and lanes do the work. */
const LEAST_RUN_SQUARES = 8;

/** Strokes along the Hilbert curve, through the middle of each lane-wide square, wherever it runs over open ground. */
export function curveStrokes(draft: Draft, { hasStand, work }: Surroundings): Stroke[] {
  const { area, lane, closed, reach } = draft.floor;
  const { nodes } = draft.state.curve;
  const middleOf = (at: number): number => at - (at % lane) + (lane >> 1);
  const left = new Map<number, number>();
  for (const cell of work) {
    const [x, y] = [middleOf(cell % area.width), middleOf(Math.floor(cell / area.width))];
    if (x < area.width && draft.isLeft(cell)) left.set(y * area.width + x, (left.get(y * area.width + x) ?? 0) + 1);
  }
  const middles = [...left]
    .filter(([middle, cells]) => hasStand(middle) && cells >= LEAST_SHARE_LEFT * lane * lane)
    .map(([middle]) => middle)
    .sort((a, b) => nodes[a]! - nodes[b]!);
  const follows = (from: number, to: number): boolean =>
    nodes[to]! - nodes[from]! < 2 * lane * lane &&
    distanceBetween(area, from, to) === lane &&
    legFits(area, closed, from, to, reach);
  const runs: number[][] = [];
  middles.forEach((middle, index) => {
    if (index > 0 && follows(middles[index - 1]!, middle)) runs.at(-1)!.push(middle);
    else runs.push([middle]);
  });
  const isCorner = (at: number, index: number, run: number[]): boolean =>
    index === 0 || index === run.length - 1 || turnBetween(area, run[index - 1]!, at, run[index + 1]!) > 0;
  return runs.flatMap((run) =>
    run.length < LEAST_RUN_SQUARES ? [] : (draft.tryStroke(run.filter(isCorner), "curve") ?? []),
  );
}
