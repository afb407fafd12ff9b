import type { Cell } from "../../core/grid/index.ts";
import type { TraceRecord } from "./trace.ts";

/**
 * The moves that come to light after a log is restored. Their times went with the lost stream, so they are spread
 * evenly over the gap in the record. Their order is the true one: a cell is granted only by a command that is newer
 * than the one under which the robot before had left it.
 */
export class LostMoves {
  readonly #moves: {
    readonly robot: string;
    readonly cell: Cell;
    readonly command: number;
    readonly inferred: boolean;
  }[] = [];
  readonly #commands = new Map<string, number>();
  readonly #from: number;
  until: number;

  constructor(from: number, until: number) {
    this.#from = from;
    this.until = until;
  }

  /** Without `command`, the move comes straight after the robot's last. */
  add(robot: string, cell: Cell, command = 0, inferred = false): void {
    command = Math.max(command, this.#commands.get(robot) ?? 0);
    this.#commands.set(robot, command);
    this.#moves.push({ robot, cell, command, inferred });
  }

  records(): TraceRecord[] {
    const timeOf = (place: number): number => this.#from + ((this.until - this.#from) * place) / this.#moves.length;
    return this.#moves
      .toSorted((a, b) => a.command - b.command)
      .map(({ robot, cell: [x, y], inferred }, place) => {
        const mark = inferred ? { inferred } : ({ retraced: true } as const);
        return { type: "move", robot, x, y, depart: timeOf(place), arrive: timeOf(place + 1), ...mark };
      });
  }
}
