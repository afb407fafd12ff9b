import { costOf, type Pair } from "../sharing/index.ts";
import { bestCut, costOfPair, loosePieces, withPieceMoved } from "./cuts.ts";
import type { Division } from "./division.ts";
import type { Share, Worker } from "./estimate.ts";
import { PlaceFlood } from "./place-flood.ts";

/** Estimates are rough, so a trade must promise to save some steps and a share of the time left. */
const LEAST_SAVING = {
  idle: { steps: 3, share: 0.03 },
  busy: { steps: 6, share: 0.05 },
  piece: 3,
} as const;
const MOST_HELPED = 3;
const MOST_PIECES = 8;

const leastSavingOf = (shares: Pair<Share>): number =>
  LEAST_SAVING.busy.steps + LEAST_SAVING.busy.share * costOfPair(shares);

/** Gives a robot's loose pieces to robots that have work nearer to them. */
export function settlePieces(division: Division, worker: Worker): void {
  const { estimator, places, workers } = division;
  const pieces = loosePieces(division.shareOf(worker)).slice(0, MOST_PIECES);
  if (pieces.length === 0) return;
  const others = workers.filter((other) => other !== worker).flatMap((other) => division.shareOf(other).ids);
  const flood = new PlaceFlood(places.all, others);
  for (const { ids, way } of pieces) {
    const nearest = ids.reduce((best, id) => (flood.stepsTo(id) < flood.stepsTo(best) ? id : best));
    const gap = flood.stepsTo(nearest);
    if (gap < 0 || gap >= way) continue;
    const before: Pair<Share> = [
      division.shareOf(worker),
      division.shareOf(division.holderOf(flood.sourceOf(nearest))!),
    ];
    const after = withPieceMoved(estimator, ...before, ids);
    const saving = before[0].time + before[1].time - after[0].time - after[1].time;
    // A piece that makes the times very uneven would come back with the next move of the border.
    const staysThere = costOfPair(after) - costOfPair(before) < leastSavingOf(before) / 2;
    if (saving > LEAST_SAVING.piece && staysThere) division.adopt(after, "detour");
  }
}

/** Gives an idle robot part of the share whose time it shortens most, by `leastSteps` or more. Says whether it did. */
export function findWork(division: Division, idle: Worker, leastSteps: number): boolean {
  const own = division.shareOf(idle);
  const promise = ({ ids, time }: Share): number =>
    time - idle.pace * ids.reduce((least, id) => Math.min(least, idle.flood.stepsTo(id)), Infinity);
  const partners = division.workers
    .filter((other) => other !== idle && idle.flood.stepsTo(other.flood.order[0]!) >= 0)
    .map((other) => division.shareOf(other))
    .map((share) => ({ share, promise: promise(share) }))
    .filter(({ promise }) => promise > leastSteps)
    .sort((a, b) => b.promise - a.promise)
    .slice(0, MOST_HELPED);
  let best: { cut: Pair<Share>; score: number } | undefined;
  for (const { share } of partners) {
    const cut = bestCut(division.estimator, division.places.blocks, [own, share]);
    const saving = Math.max(own.time, share.time) - Math.max(cut[0].time, cut[1].time);
    if (saving < Math.max(leastSteps, LEAST_SAVING.idle.steps + LEAST_SAVING.idle.share * share.time)) continue;
    const score = saving * share.time;
    if (score > (best?.score ?? 0)) best = { cut, score };
  }
  if (best !== undefined) division.adopt(best.cut, "idle");
  return best !== undefined;
}

/** Moves the border between two busy robots, if that shortens their ways or evens their times by enough. */
export function moveBorder(division: Division, first: Worker, second: Worker): boolean {
  const before: Pair<Share> = [division.shareOf(first), division.shareOf(second)];
  const cost = costOfPair(before);
  const least = leastSavingOf(before);
  // No cut beats an even one with no ways and no borders.
  const work = before.flatMap(({ pieces }) => pieces).reduce((sum, piece) => sum + piece.work, 0);
  const even = work / (1 / first.pace + 1 / second.pace);
  if (cost - costOf(even, even) < least) return false;
  const after = bestCut(division.estimator, division.places.blocks, before);
  if (cost - costOfPair(after) < least) return false;
  division.adopt(after, "detour");
  return true;
}

/** The pairs of robots whose shares have no third share between them. */
export function neighboursIn(division: Division): Pair<Worker>[] {
  const { places, workers } = division;
  const held = workers.flatMap((worker) => division.shareOf(worker).ids);
  const flood = new PlaceFlood(places.all, held);
  const pairs = new Map<string, Pair<Worker>>();
  for (const id of flood.order)
    for (const next of places.all[id]!.neighbours) {
      const [first, second] = [division.holderOf(flood.sourceOf(id))!, division.holderOf(flood.sourceOf(next))!];
      if (first.robot.index < second.robot.index)
        pairs.set(`${first.robot.index} ${second.robot.index}`, [first, second]);
    }
  return [...pairs.values()];
}
