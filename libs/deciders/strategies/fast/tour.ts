/** A larger sector is toured a part at a time, which bounds a planner's memory and the cost of each decision. */
export const MOST_CELLS = 4096;
/** Marks a leg whose cost must be worked out again. */
export const STALE = -1;

/**
 * Each cell's place on a tour. It is as large as the area, so many tours share one. A tour that finds it filled for
 * another fills it again, so sharing can cost time but cannot change an answer.
 */
export class PlaceTable {
  /** By cell. It is never cleared: a place counts only if the tour has that cell there. */
  places = new Int32Array(0);
  filledFor: Tour | undefined;
}

/**
 * The order in which a robot plans to cover its cells. Place 0 is the robot's own cell. Place `length` is the tour's
 * end, which is no cell. Leg i leads from place i to the next.
 */
export class Tour {
  cells: Int32Array;
  legs: Int32Array;
  length: number;
  /** The cell from which the robot came, or -1. */
  before = -1;
  /** The cell near which the tour should end, or -1 for anywhere. */
  readonly exit: number;
  readonly #table: PlaceTable;

  constructor(cells: Int32Array, exit: number, table: PlaceTable, areaCells: number) {
    if (table.places.length < areaCells) [table.places, table.filledFor] = [new Int32Array(areaCells), undefined];
    this.#table = table;
    this.cells = cells;
    this.legs = new Int32Array(cells.length).fill(STALE);
    this.length = cells.length;
    this.exit = exit;
  }

  /** -1 for a cell that is not on the tour. */
  placeOf(cell: number): number {
    const place = this.#places()[cell]!;
    return place < this.length && this.cells[place] === cell ? place : -1;
  }

  /** Puts the robot on `cell`, having come from `before`. */
  startFrom(cell: number, before: number): void {
    this.before = before;
    this.cells[0] = cell;
    this.legs[0] = STALE;
    this.#table.filledFor = undefined;
  }

  /** Drops the cells after the robot's that fail the test. */
  keep(test: (cell: number) => boolean): void {
    const { cells, legs, length } = this;
    let kept = 1;
    for (let place = 1; place < length; place++) {
      if (test(cells[place]!)) {
        cells[kept] = cells[place]!;
        legs[kept++] = legs[place]!;
      } else legs[kept - 1] = STALE;
    }
    this.length = kept;
    this.#table.filledFor = undefined;
  }

  insert(place: number, cell: number): void {
    const places = this.#places();
    if (this.length === this.cells.length) {
      const grown = (old: Int32Array): Int32Array => {
        const array = new Int32Array(2 * old.length);
        array.set(old);
        return array;
      };
      [this.cells, this.legs] = [grown(this.cells), grown(this.legs)];
    }
    this.cells.copyWithin(place + 1, place, this.length);
    this.legs.copyWithin(place + 1, place, this.length++);
    this.cells[place] = cell;
    this.legs[place - 1] = this.legs[place] = STALE;
    for (let later = place; later < this.length; later++) places[this.cells[later]!] = later;
  }

  /** `stretches` has the first and last place of each part of the tour, in their new order. `joins` link them. */
  rearrange(stretches: readonly number[], joins: readonly number[]): void {
    const places = this.#places();
    const start = stretches[1]! + 1;
    const cells = this.cells.slice(start, stretches.at(-2));
    const legs = this.legs.slice(start, stretches.at(-2));
    let place = start;
    this.legs[start - 1] = joins[0]!;
    for (let index = 2; index < stretches.length - 2; index += 2) {
      const last = stretches[index + 1]! - start;
      let at = stretches[index]! - start;
      for (const step = at <= last ? 1 : -1; ; at += step) {
        places[(this.cells[place] = cells[at]!)] = place;
        this.legs[place++] = at === last ? joins[index / 2]! : legs[step > 0 ? at : at - 1]!;
        if (at === last) break;
      }
    }
  }

  #places(): Int32Array {
    if (this.#table.filledFor !== this) this.#fillTable();
    return this.#table.places;
  }

  #fillTable(): void {
    const { cells, length } = this;
    const { places } = this.#table;
    for (let place = 0; place < length; place++) places[cells[place]!] = place;
    this.#table.filledFor = this;
  }
}
