import { distanceBetween } from "../../../core/body/index.ts";
import type { Size } from "../../../core/grid/index.ts";

/** A way of so many steps along rows and columns is about this long, if it is not straight. */
const LENGTH_OF_STEP = 0.8;

/** Finds which of some stands are next to each other across the floor, by spreading from all of them at once. */
export class WayFinder {
  /** By cell: 1 + the number of the nearest of those stands, and the steps from it. */
  #nearest = new Int32Array(0);
  #steps = new Int32Array(0);
  #queue = new Int32Array(0);

  /** By stand: the numbers of those next to it, each followed by the length of the way there. */
  waysBetween(area: Size, hasStand: (cell: number) => boolean, stands: readonly number[]): number[][] {
    const { width, height } = area;
    if (this.#nearest.length !== width * height) {
      this.#nearest = new Int32Array(width * height);
      this.#steps = new Int32Array(width * height);
      this.#queue = new Int32Array(width * height);
    }
    const [nearest, steps, queue] = [this.#nearest.fill(0), this.#steps, this.#queue];
    const ways = stands.map((): number[] => []);
    const joined = stands.map((): number[] => []);
    let count = 0;
    stands.forEach((cell, index) => {
      nearest[cell] = index + 1;
      steps[cell] = 0;
      queue[count++] = cell;
    });
    for (let head = 0; head < count; head++) {
      const cell = queue[head]!;
      const own = nearest[cell]! - 1;
      const x = cell % width;
      for (let side = x > 0 ? 0 : 1; side < 4; side++) {
        const next = side < 2 ? cell + 2 * side - 1 : cell + (2 * side - 5) * width;
        if ((side === 1 && x === width - 1) || next < 0 || next >= nearest.length) continue;
        const other = nearest[next]! - 1;
        if (other < 0 && hasStand(next)) {
          nearest[next] = own + 1;
          steps[next] = steps[cell]! + 1;
          queue[count++] = next;
        } else if (other > own && !joined[own]!.includes(other)) {
          const straight = distanceBetween(area, stands[own]!, stands[other]!);
          const length = Math.max(straight, LENGTH_OF_STEP * (steps[cell]! + steps[next]! + 1));
          joined[own]!.push(other);
          ways[own]!.push(other, length);
          ways[other]!.push(own, length);
        }
      }
    }
    return ways;
  }
}
