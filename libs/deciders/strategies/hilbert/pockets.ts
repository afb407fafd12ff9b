import type { MissionState, Robot } from "../../../mission/state/index.ts";

/**
 * Open cells that are cut off from the rest are a pocket while they are fewer than this. It bounds the cost of a move.
 */
export const POCKET_CELLS = 48;

/** Measures patches: open cells of one sector that are joined to each other. */
export class Patches {
  /** By cell: 1 + the number of the seed from which it was found. 0 between calls. */
  #patchOf = new Uint8Array(0);
  #found = new Int32Array(0);

  /**
   * For each of a few seeds, how many open cells of the robot's sector are joined to it, counted up to `POCKET_CELLS`.
   */
  sizesOf(state: MissionState, robot: Robot, seeds: readonly number[]): number[] {
    if (this.#patchOf.length < state.owner.length) this.#patchOf = new Uint8Array(state.owner.length);
    if (this.#found.length < seeds.length * POCKET_CELLS) this.#found = new Int32Array(seeds.length * POCKET_CELLS);
    const patchOf = this.#patchOf;
    const found = this.#found;
    const { owner, covered, barriers } = state;
    const { width } = state.area;
    const { id } = robot.sector;
    const sizes: number[] = [];
    let count = 0;
    for (const seed of seeds) {
      if (patchOf[seed] !== 0) {
        sizes.push(sizes[patchOf[seed]! - 1]!);
        continue;
      }
      const patch = sizes.length + 1;
      const first = count;
      let isLarge = false;
      patchOf[(found[count++] = seed)] = patch;
      for (let index = first; index < count && !isLarge; index++) {
        const cell = found[index]!;
        const x = cell % width;
        for (let side = x > 0 ? 0 : 1; side < 4 && !isLarge; side++) {
          if (side === 1 && x === width - 1) continue;
          const next = side < 2 ? cell + 2 * side - 1 : cell + (2 * side - 5) * width;
          if (next < 0 || next >= owner.length || patchOf[next] === patch || next === robot.cell) continue;
          if ((covered[next]! | barriers[next]! | (owner[next]! ^ id)) !== 0) continue;
          // Only a patch that was too large to finish can still be run into.
          isLarge = patchOf[next] !== 0 || count - first === POCKET_CELLS - 1;
          if (!isLarge) patchOf[(found[count++] = next)] = patch;
        }
      }
      sizes.push(isLarge ? POCKET_CELLS : count - first);
    }
    for (let index = 0; index < count; index++) patchOf[found[index]!] = 0;
    return sizes;
  }
}
