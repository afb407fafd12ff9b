import type { Size } from "../../../core/grid/index.ts";
import { eachBeside } from "../cells.ts";
import { eachNear, isVisible, legOf, type Sizes, SLACK } from "./geometry.ts";

/** 1 for each pixel of a set, by `indexOf`. */
export type Pixels = Uint8Array;

/** A robot may stand where its margin does not quite fit. The stands this near to it, in pixels, count as reached. */
const NEAR_ROBOT = 2;

export function pixelsWhere({ width, height }: Size, test: (cell: number) => boolean): Pixels {
  const pixels = new Uint8Array(width * height);
  for (let cell = 0; cell < pixels.length; cell++) if (test(cell)) pixels[cell] = 1;
  return pixels;
}

/** The pixels on which a disc can be centred and touch only pixels of the set. */
export function discCentres(size: Size, set: Pixels, radius: number): Pixels {
  const { width, height } = size;
  // Along its row, from each pixel to the nearest one that is not in the set.
  const room = new Uint16Array(set.length);
  for (let first = 0; first < set.length; first += width) {
    for (let cell = first, run = 0; cell < first + width; cell++) room[cell] = run = set[cell] === 1 ? run + 1 : 0;
    for (let cell = first + width - 1, run = 0; cell >= first; cell--)
      room[cell] = run = Math.min(room[cell]!, run + 1);
  }
  // By how many rows away it is: the room that a row must have.
  const needs: number[] = [];
  for (let rise = 0; rise < radius - SLACK; rise = needs.length - 0.5)
    needs.push(Math.sqrt((radius - SLACK) ** 2 - rise ** 2) + 0.5);
  const rows = needs.length - 1;
  return pixelsWhere(size, (cell) => {
    if (set[cell] === 0 || cell < rows * width || cell >= (height - rows) * width) return false;
    for (let row = 0; row <= rows; row++)
      if (room[cell - row * width]! < needs[row]! || room[cell + row * width]! < needs[row]!) return false;
    return true;
  });
}

/** The seeds, and all that is joined to them side to side by steps that `mayStep` allows. */
export function flood(size: Size, seeds: readonly number[], mayStep: (to: number, from: number) => boolean): Pixels {
  const found = new Uint8Array(size.width * size.height);
  const queue = [...seeds];
  for (const seed of seeds) found[seed] = 1;
  let from = 0;
  const step = (to: number): void => {
    if (found[to] === 1 || !mayStep(to, from)) return;
    found[to] = 1;
    queue.push(to);
  };
  for (from of queue) eachBeside(size, from, step);
  return found;
}

export interface Reachable {
  /** Where body and margin fit, and which of those places they can get to. */
  readonly stands: Pixels;
  readonly reached: Pixels;
  /** The reached stands that have a neighbour which is none. */
  readonly rim: readonly number[];
  /** What the tool reaches, and sees, from a reached stand. */
  readonly due: Pixels;
}

export function reachable(size: Size, free: Pixels, places: readonly number[], sizes: Sizes): Reachable {
  const { width } = size;
  const stands = discCentres(size, free, sizes.clearance);
  const seeds: number[] = [];
  for (const place of places)
    if (stands[place] === 1) seeds.push(place);
    else eachNear(size, legOf(size, place), NEAR_ROBOT, (x, y) => seeds.push(y * width + x));
  const isStand = (cell: number): boolean => stands[cell] === 1;
  const reached = flood(size, seeds.filter(isStand), isStand);
  const rim: number[] = [];
  for (let cell = 0; cell < reached.length; cell++)
    if (
      reached[cell] === 1 &&
      !(isStand(cell - 1) && isStand(cell + 1) && isStand(cell - width) && isStand(cell + width))
    )
      rim.push(cell);
  const due = reached.slice();
  const isFree = (cell: number): boolean => free[cell] === 1;
  for (const stand of rim) {
    const place = legOf(size, stand);
    eachNear(size, place, sizes.toolRadius, (x, y) => {
      const cell = y * width + x;
      if (due[cell] === 0 && isFree(cell) && isVisible(size, isFree, [place.x, place.y], x, y)) due[cell] = 1;
    });
  }
  return { stands, reached, rim, due };
}
