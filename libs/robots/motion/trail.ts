import type { Cell } from "../../core/grid/index.ts";
import type { Command, Report } from "../link/index.ts";

/** At a cell a second, this outlasts a recorder that is down for over two hours. */
const KEPT_MOVES = 10_000;
/** So many fit in a report, whatever their numbers. */
const MOVES_A_REPORT = 8;
/** The step, x, y and the command's number. */
const FIELDS = 4;

/** A robot's own memory of its moves, used to repair a record that has lost them. */
export class Trail {
  /** The places in their order, flat so that a large fleet stays small. */
  #places: number[] = [];

  /** The robot sets off from this cell. If that is not where its trail ends, it was moved, and a new trail starts. */
  leave(step: number, cell: Cell): void {
    if (!this.#isAt(this.#places.length - FIELDS, step, cell)) this.#places = [step, cell[0], cell[1], 0];
  }

  reach(cell: Cell, command: number): void {
    this.#add(this.#places.at(-FIELDS)! + 1, cell, command);
  }

  /** On a floor, the robot stopped on this cell, part of the way along the leg after `step`. That counts as no step. */
  stopShort(step: number, cell: Cell, command: number): void {
    const last = this.#places.length - FIELDS;
    if (this.#places[last] === step && !this.#isAt(last, step, cell)) this.#add(step, cell, command);
  }

  /** The first few moves that the command does not know of. Nothing, unless the trail passes its first cell. */
  beyond({ step, route }: Command): Report["trail"] {
    const places = this.#places;
    let at = places.length - FIELDS;
    while (at >= 0 && !this.#isAt(at, step, route[0].cell)) at -= FIELDS;
    if (at < 0) return undefined;
    const moves = [];
    for (at += FIELDS; at < places.length && moves.length < MOVES_A_REPORT; at += FIELDS)
      moves.push({ step: places[at]!, cell: [places[at + 1]!, places[at + 2]!] as const, command: places[at + 3]! });
    return moves;
  }

  #add(step: number, [x, y]: Cell, command: number): void {
    if (this.#places.push(step, x, y, command) > 2 * FIELDS * KEPT_MOVES) this.#places.splice(0, FIELDS * KEPT_MOVES);
  }

  #isAt(at: number, step: number, [x, y]: Cell): boolean {
    return this.#places[at] === step && this.#places[at + 1] === x && this.#places[at + 2] === y;
  }
}
