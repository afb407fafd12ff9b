import { type Mover, NOBODY } from "./mover.ts";

/** Who holds each of a number of places. */
export class Reservations {
  /** By place. Every move changes these, and an array is several times quicker to change than a map. */
  readonly #holders: (readonly Mover[])[];

  constructor(places: number) {
    this.#holders = new Array<readonly Mover[]>(places).fill(NOBODY);
  }

  holdersOf(place: number): readonly Mover[] {
    return this.#holders[place] ?? NOBODY;
  }

  otherHolder(place: number, mover: Mover): Mover | undefined {
    for (const holder of this.holdersOf(place)) if (holder !== mover) return holder;
    return undefined;
  }

  /** Makes these the mover's places, and calls `freed` with each that it gave up. */
  hold(mover: Mover, places: readonly number[], freed?: (place: number) => void): void {
    const before = mover.holds;
    mover.holds = places;
    const holders = this.#holders;
    for (const place of places)
      if (holders[place] === NOBODY) holders[place] = [mover];
      else if (!holders[place]!.includes(mover)) holders[place] = [...holders[place]!, mover];
    for (const place of before) {
      if (places.includes(place)) continue;
      const other = this.otherHolder(place, mover);
      holders[place] = other === undefined ? NOBODY : holders[place]!.filter((holder) => holder !== mover);
      freed?.(place);
    }
  }
}
