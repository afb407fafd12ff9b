import type { Cell } from "../../core/grid/index.ts";
import type { Command, Report } from "../link/index.ts";

/** At a cell a second, this outlasts a recorder that is down for over two hours. */
const KEPT_MOVES = 10_000;
/** So many fit in a report, whatever their numbers. */
const MOVES_A_REPORT = 8;

/** A robot's own memory of its moves, used to repair a record that has lost them. */
export class Trail {
  /** x, y and the command's number for each step from `#firstStep`, flat so that a large fleet stays small. */
  #steps: number[] = [];
  #firstStep = 0;

  /** The robot sets off from this cell. If that is not where its trail ends, it was moved, and a new trail starts. */
  leave(step: number, cell: Cell): void {
    if (step === this.#firstStep + this.#steps.length / 3 - 1 && this.#has(step, cell)) return;
    this.#steps = [cell[0], cell[1], 0];
    this.#firstStep = step;
  }

  reach(cell: Cell, command: number): void {
    if (this.#steps.push(cell[0], cell[1], command) <= 6 * KEPT_MOVES) return;
    this.#steps.splice(0, 3 * KEPT_MOVES);
    this.#firstStep += KEPT_MOVES;
  }

  /** The first few moves that the command does not know of. Nothing, unless the trail passes its first cell. */
  beyond({ step, route }: Command): Report["trail"] {
    if (!this.#has(step, route[0].cell)) return undefined;
    const steps = this.#steps;
    const moves = [];
    for (let at = 3 * (step + 1 - this.#firstStep); at < steps.length && moves.length < MOVES_A_REPORT; at += 3)
      moves.push({
        step: this.#firstStep + at / 3,
        cell: [steps[at]!, steps[at + 1]!] as const,
        command: steps[at + 2]!,
      });
    return moves;
  }

  #has(step: number, [x, y]: Cell): boolean {
    const at = 3 * (step - this.#firstStep);
    return this.#steps[at] === x && this.#steps[at + 1] === y;
  }
}
