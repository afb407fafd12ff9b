import { costOf, type Pair } from "../sharing/index.ts";
import type { Blocks } from "./blocks.ts";
import { BORDER_COST, type Estimator, type Share } from "./estimate.ts";
import { PlaceFlood } from "./place-flood.ts";

export const costOfPair = ([first, second]: Pair<Share>): number => costOf(first.time, second.time);

/** At most this many loose pieces of each share are tried with the other robot. */
const MOST_PIECES = 4;

/** The best of several ways to divide two shares again. The robots must be in one region. */
export function bestCut(estimator: Estimator, blocks: Blocks, shares: Pair<Share>): Pair<Share> {
  const cuts = ordersOf(estimator, blocks, shares)
    .map((order) => cutAlong(estimator, shares, order))
    .sort((a, b) => costOfPair(a) - costOfPair(b));
  const [best, next] = cuts.slice(0, 2).map((cut) => withPiecesSettled(estimator, cut));
  return costOfPair(best!) <= costOfPair(next!) ? best! : next!;
}

/** Rows of the two shares' places, of which the first robot may take any beginning. */
function ordersOf({ places }: Estimator, blocks: Blocks, [first, second]: Pair<Share>): number[][] {
  const sorted = (ids: readonly number[], rankOf: (id: number) => number): number[] => {
    const keys = Float64Array.from(ids, (id) => rankOf(id) * places.length + id).sort();
    return Array.from(keys, (key) => key - Math.floor(key / places.length) * places.length);
  };
  const pool = [...first.ids, ...second.ids];
  const [near, far] = [first.worker.flood, second.worker.flood];
  const lead = (id: number): number => near.stepsTo(id) - far.stepsTo(id);
  const orders = [sorted(pool, lead)];

  // Straight cuts, across each axis.
  const column = (id: number): number => places[id]!.block % blocks.width;
  const row = (id: number): number => Math.floor(places[id]!.block / blocks.width);
  for (const along of [column, row]) {
    const rising = sorted(pool, along);
    orders.push(rising, rising.toReversed());
  }

  // The robot with less to do keeps what it has, and grows into the other's share.
  const [taker, giver] = first.time <= second.time ? [first, second] : [second, first];
  const fromTaker = taker.ids.length === 0 ? taker.worker.flood : new PlaceFlood(places, taker.ids);
  const grown = (rankOf: (id: number) => number): number[] => {
    const order = [...taker.ids, ...sorted(giver.ids, rankOf)];
    return taker === first ? order : order.reverse();
  };
  orders.push(grown((id) => 2 * fromTaker.stepsTo(id) - giver.worker.flood.stepsTo(id)));
  orders.push(grown((id) => -giver.worker.flood.stepsTo(id)));
  return orders;
}

/** Cuts a row where the two times are about even and the border is short, as at a door. */
function cutAlong(estimator: Estimator, [first, second]: Pair<Share>, order: readonly number[]): Pair<Share> {
  const heads = roughTimes(estimator, first, order);
  const tails = roughTimes(estimator, second, order.toReversed()).reverse();
  let best = 0;
  for (let count = 0, least = Infinity; count <= order.length; count++) {
    if (Math.max(heads[count]!, tails[count]!) >= least) continue;
    const cost = costOf(heads[count]!, tails[count]!);
    if (cost < least) [best, least] = [count, cost];
  }
  return [estimator.shareOf(first.worker, order.slice(0, best)), estimator.shareOf(second.worker, order.slice(best))];
}

/** By n: the time for the first n places of a row, if they are all in one piece. */
function roughTimes({ places, work }: Estimator, { worker }: Share, order: readonly number[]): Float64Array {
  const times = new Float64Array(order.length + 1);
  const isTaken = new Uint8Array(places.length);
  for (let count = 0, time = 0, nearest = Infinity; count < order.length; count++) {
    const id = order[count]!;
    isTaken[id] = 1;
    time += work[id]!;
    for (const next of places[id]!.neighbours) if (work[next]! > 0) time += isTaken[next] ? -BORDER_COST : BORDER_COST;
    nearest = Math.min(nearest, worker.flood.stepsTo(id));
    times[count + 1] = worker.pace * (time + nearest);
  }
  return times;
}

/** A cut leaves loose pieces, such as the corner of a room whose door is on the other side. */
function withPiecesSettled(estimator: Estimator, cut: Pair<Share>): Pair<Share> {
  let best = cut;
  for (const side of [0, 1] as const)
    for (const { ids } of loosePieces(cut[side]).slice(0, MOST_PIECES)) {
      const [giver, taker] = withPieceMoved(estimator, best[side], best[1 - side]!, ids);
      const moved: Pair<Share> = side === 0 ? [giver, taker] : [taker, giver];
      if (costOfPair(moved) < costOfPair(best)) best = moved;
    }
  return best;
}

/** All pieces but the largest, those with the longest way first. */
export const loosePieces = ({ pieces }: Share): Share["pieces"] =>
  pieces
    .toSorted((a, b) => b.work - a.work)
    .slice(1)
    .sort((a, b) => b.way - a.way);

export function withPieceMoved(estimator: Estimator, giver: Share, taker: Share, ids: readonly number[]): Pair<Share> {
  const moving = new Set(ids);
  const kept = giver.ids.filter((id) => !moving.has(id));
  return [estimator.shareOf(giver.worker, kept), estimator.shareOf(taker.worker, [...taker.ids, ...ids])];
}
