import type { Mover } from "./mover.ts";

const NOBODY: readonly Mover[] = [];

/**
 * Who holds each cell, and who queues for it. A cell is granted only while nobody else holds it. It has two holders
 * only when a robot has strayed or been put there.
 */
export class Reservations {
  /** By cell. Every move changes these, and an array is several times quicker to change than a map. */
  readonly #holders: (readonly Mover[])[];
  readonly #queues = new Map<number, Mover[]>();

  constructor(cells: number) {
    this.#holders = new Array<readonly Mover[]>(cells).fill(NOBODY);
  }

  holdersOf(cell: number): readonly Mover[] {
    return this.#holders[cell] ?? NOBODY;
  }

  otherHolder(cell: number, mover: Mover): Mover | undefined {
    for (const holder of this.holdersOf(cell)) if (holder !== mover) return holder;
    return undefined;
  }

  /** Makes these the mover's cells, and returns those who queued for one that it gave up, first come first. */
  hold(mover: Mover, cells: readonly number[]): readonly Mover[] {
    const before = mover.holds;
    mover.holds = cells;
    let freed = NOBODY;
    const holders = this.#holders;
    for (const cell of cells)
      if (holders[cell] === NOBODY) holders[cell] = [mover];
      else if (!holders[cell]!.includes(mover)) holders[cell] = [...holders[cell]!, mover];
    for (const cell of before) {
      if (cells.includes(cell)) continue;
      const other = this.otherHolder(cell, mover);
      holders[cell] = other === undefined ? NOBODY : holders[cell]!.filter((holder) => holder !== mover);
      const queue = this.#queues.get(cell);
      if (queue !== undefined) freed = freed.concat(queue);
    }
    return freed;
  }

  queueFor(cell: number): readonly Mover[] {
    return this.#queues.get(cell) ?? NOBODY;
  }

  /** Puts the mover in the queue for a cell, or in none for -1. It keeps its place if it is there already. */
  queue(mover: Mover, cell: number): void {
    if (mover.awaited === cell) return;
    if (mover.awaited >= 0) leave(this.#queues, mover.awaited, mover);
    mover.awaited = cell;
    if (cell >= 0) join(this.#queues, cell, mover);
  }
}

function join(lists: Map<number, Mover[]>, cell: number, mover: Mover): void {
  const list = lists.get(cell);
  if (list === undefined) lists.set(cell, [mover]);
  else if (!list.includes(mover)) list.push(mover);
}

function leave(lists: Map<number, Mover[]>, cell: number, mover: Mover): void {
  const list = lists.get(cell);
  const place = list?.indexOf(mover) ?? -1;
  if (place < 0) return;
  if (list!.length === 1) lists.delete(cell);
  else list!.splice(place, 1);
}
