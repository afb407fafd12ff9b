import type { Flood } from "../flood.ts";
import { STEP_WEIGHT, type Workloads } from "./workload.ts";

/** A cut at one node of the curve keeps sectors square-edged and events short, so it may take this much longer. */
const CURVE_ALLOWANCE = 1.05;

export type Pair<Item> = readonly [Item, Item];

/** Two robots: a flood that began at each, and how many times as long as the quickest robot each takes over a move. */
export interface Pairing {
  readonly floods: Pair<Flood>;
  readonly paces: Pair<number>;
}

export interface Split {
  /** Each robot's cells, and the moves that they are likely to take it. */
  readonly shares: Pair<Int32Array>;
  readonly times: Pair<number>;
  readonly cost: number;
}

export function splitOf(workloads: Workloads, { floods, paces }: Pairing, shares: Pair<Int32Array>): Split {
  const timeOf = (side: 0 | 1): number => {
    const { work, travel } = workloads.of(floods[side], shares[side]);
    return paces[side] * (work + travel);
  };
  const [first, second] = [timeOf(0), timeOf(1)];
  return { shares, times: [first, second], cost: costOf(first, second) };
}

/** Close to the longer of two times. The shorter counts a little, since that robot could go on to help a third. */
export function costOf(first: number, second: number): number {
  // Unlike a power, a square root comes out the same in every JavaScript engine.
  return Math.sqrt(Math.sqrt(first * first * first * first + second * second * second * second));
}

/**
 * Two robots' cells in a row. Those before `start` stay with the first robot, and those from `end` on with the second.
 */
interface Row {
  readonly cells: Int32Array;
  readonly start: number;
  readonly end: number;
}

/**
 * Shares two robots' cells again so that both finish together: by who is nearer, or by a cut of the curve. Each share
 * must be in the order of the curve.
 */
export function bestSplit(workloads: Workloads, pairing: Pairing, shares: Pair<Int32Array>): Split {
  const { floods } = pairing;
  const row = rowOf(floods, shares);
  const byNearness = evenCut(workloads, pairing, sortedByNearness(floods, row));
  if (shares[0].length > 0) return byNearness;
  const reversed = { ...row, cells: row.cells.slice() };
  reversed.cells.subarray(row.start, row.end).reverse();
  const [forward, backward] = [evenCut(workloads, pairing, row), evenCut(workloads, pairing, reversed)];
  const byCurve = forward.cost <= backward.cost ? forward : backward;
  return byCurve.cost <= byNearness.cost * CURVE_ALLOWANCE ? byCurve : byNearness;
}

/** A cell that the other robot's flood did not get to stays where it is. */
function rowOf(floods: Pair<Flood>, [first, second]: Pair<Int32Array>): Row {
  const cells = new Int32Array(first.length + second.length);
  let start = 0;
  for (let index = 0; index < first.length; index++)
    if (floods[1].stepsTo(first[index]!) < 0) cells[start++] = first[index]!;
  let end = start;
  for (let index = 0; index < first.length; index++)
    if (floods[1].stepsTo(first[index]!) >= 0) cells[end++] = first[index]!;
  for (let index = 0, last = cells.length; index < second.length; index++)
    cells[floods[0].stepsTo(second[index]!) < 0 ? --last : end++] = second[index]!;
  return { cells, start, end };
}

function stepsTo(flood: Flood, cell: number): number {
  const steps = flood.stepsTo(cell);
  return steps < 0 ? flood.radius : steps;
}

/** A counting sort. It keeps the order of cells that tie, so that each robot keeps its own if it can. */
function sortedByNearness([first, second]: Pair<Flood>, { cells, start, end }: Row): Row {
  const lowest = second.radius;
  const rankOf = (cell: number): number => lowest + stepsTo(first, cell) - stepsTo(second, cell);
  const places = new Int32Array(lowest + first.radius + 2);
  places[0] = start;
  for (let index = start; index < end; index++) places[rankOf(cells[index]!) + 1]!++;
  for (let rank = 1; rank < places.length; rank++) places[rank]! += places[rank - 1]!;
  const sorted = cells.slice();
  for (let index = start; index < end; index++) sorted[places[rankOf(cells[index]!)]!++] = cells[index]!;
  return { cells: sorted, start, end };
}

/** Gives the first robot the beginning of the row and the second the rest. A rough guess is corrected once. */
function evenCut(workloads: Workloads, pairing: Pairing, { cells, start, end }: Row): Split {
  const { floods, paces } = pairing;
  const heads = roughTimes(workloads, floods[0], paces[0], cells, start, end);
  const tails = roughTimes(workloads, floods[1], paces[1], cells, end - 1, start - 1).reverse();
  const cutAt = (place: number): Split =>
    splitOf(workloads, pairing, [cells.subarray(0, start + place), cells.subarray(start + place)]);

  const place = evenPlace(heads, paces[0] * start, tails, paces[1] * (cells.length - end));
  const guess = cutAt(place);
  const corrected = evenPlace(heads, guess.times[0] - heads[place]!, tails, guess.times[1] - tails[place]!);
  const second = corrected === place ? guess : cutAt(corrected);
  return second.cost < guess.cost ? second : guess;
}

/** The first place at which the longer of two times is least. */
function evenPlace(heads: Float64Array, headError: number, tails: Float64Array, tailError: number): number {
  let best = 0;
  for (let place = 0, least = Infinity; place < heads.length && heads[place]! + headError < least; place++) {
    const longer = Math.max(heads[place]! + headError, tails[place]! + tailError);
    if (longer >= least) continue;
    best = place;
    least = longer;
  }
  return best;
}

/** By n: the time to reach and cover the first n cells from `from` towards `until`, if they are all in one piece. */
function roughTimes(
  workloads: Workloads,
  flood: Flood,
  pace: number,
  cells: Int32Array,
  from: number,
  until: number,
): Float64Array {
  const times = new Float64Array(Math.abs(until - from) + 1);
  const step = until < from ? -1 : 1;
  for (let count = 1, work = 0, nearest = flood.radius; count < times.length; count++) {
    const cell = cells[from + step * (count - 1)]!;
    work += workloads.weightOf(cell);
    nearest = Math.min(nearest, stepsTo(flood, cell));
    times[count] = pace * (work + STEP_WEIGHT * nearest);
  }
  return times;
}
