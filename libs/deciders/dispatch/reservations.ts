import type { Driver } from "./driver.ts";

const NOBODY: readonly Driver[] = [];

/**
 * Who holds each cell, and who queues for it. A cell is granted only while nobody else holds it. It has two holders
 * only when a robot has strayed or been put there.
 */
export class Reservations {
  /** By cell. Every move changes these, and an array is several times quicker to change than a map. */
  readonly #holders: (readonly Driver[])[];
  readonly #queues = new Map<number, Driver[]>();

  constructor(cells: number) {
    this.#holders = new Array<readonly Driver[]>(cells).fill(NOBODY);
  }

  holdersOf(cell: number): readonly Driver[] {
    return this.#holders[cell] ?? NOBODY;
  }

  otherHolder(cell: number, driver: Driver): Driver | undefined {
    for (const holder of this.holdersOf(cell)) if (holder !== driver) return holder;
    return undefined;
  }

  /** Makes these the driver's cells, and returns those who queued for one that it gave up, first come first. */
  hold(driver: Driver, cells: readonly number[]): readonly Driver[] {
    const before = driver.holds;
    driver.holds = cells;
    let freed = NOBODY;
    const holders = this.#holders;
    for (const cell of cells)
      if (holders[cell] === NOBODY) holders[cell] = [driver];
      else if (!holders[cell]!.includes(driver)) holders[cell] = [...holders[cell]!, driver];
    for (const cell of before) {
      if (cells.includes(cell)) continue;
      const other = this.otherHolder(cell, driver);
      holders[cell] = other === undefined ? NOBODY : holders[cell]!.filter((holder) => holder !== driver);
      const queue = this.#queues.get(cell);
      if (queue !== undefined) freed = freed.concat(queue);
    }
    return freed;
  }

  queueFor(cell: number): readonly Driver[] {
    return this.#queues.get(cell) ?? NOBODY;
  }

  /** Puts the driver in the queue for a cell, or in none for -1. It keeps its place if it is there already. */
  queue(driver: Driver, cell: number): void {
    if (driver.awaited === cell) return;
    if (driver.awaited >= 0) leave(this.#queues, driver.awaited, driver);
    driver.awaited = cell;
    if (cell >= 0) join(this.#queues, cell, driver);
  }
}

function join(lists: Map<number, Driver[]>, cell: number, driver: Driver): void {
  const list = lists.get(cell);
  if (list === undefined) lists.set(cell, [driver]);
  else if (!list.includes(driver)) list.push(driver);
}

function leave(lists: Map<number, Driver[]>, cell: number, driver: Driver): void {
  const list = lists.get(cell);
  const place = list?.indexOf(driver) ?? -1;
  if (place < 0) return;
  if (list!.length === 1) lists.delete(cell);
  else list!.splice(place, 1);
}
