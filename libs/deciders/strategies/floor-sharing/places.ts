import { type BodyMap, BodyRouter } from "../../../core/body/index.ts";
import type { Floor, MissionState, Robot } from "../../../mission/state/index.ts";
import { Blocks } from "./blocks.ts";

/** The stands of one block that are joined inside it, with the cells that lie nearer to them than to other stands. */
export interface Place {
  readonly id: number;
  readonly block: number;
  /** A body can drive between two places exactly if their regions are the same. */
  readonly region: number;
  readonly neighbours: number[];
}

/** The floor that some robots can reach, as a graph that is about a hundred times smaller than the pixels. */
export class Places {
  readonly blocks: Blocks;
  all: Place[] = [];
  /** The cells that have a place. Stands come first, up to `stands`. The rest are free, or the first unseen ones. */
  readonly cells: Int32Array;
  stands = 0;
  count = 0;
  /** Whether no obstacle was met, other than a wall along the edge of the area. */
  isOpenGround = true;
  /** By index in `cells`: the stand from which the cell was reached. */
  readonly #origins: Int32Array;
  /** By cell: 1 more than the id of its place, or 0. */
  readonly #labels: Int32Array;
  readonly #state: MissionState;
  readonly #floor: Floor;
  readonly #router = new BodyRouter();
  #starts = new Map<Robot, Place>();

  constructor(state: MissionState, floor: Floor) {
    this.#state = state;
    this.#floor = floor;
    this.blocks = new Blocks(state, floor);
    this.cells = new Int32Array(floor.closed.length);
    this.#origins = new Int32Array(floor.closed.length);
    this.#labels = new Int32Array(floor.closed.length);
  }

  /** -1 for a cell that has no place. */
  idAt(cell: number): number {
    return this.#labels[cell]! - 1;
  }

  /** Nothing for a robot that cannot move, or that was not in the survey. */
  startOf(robot: Robot): Place | undefined {
    return this.#starts.get(robot);
  }

  /** Whether the tool reaches the cell at this index of `cells`. */
  isInToolReach(index: number): boolean {
    const { toolReach } = this.#floor;
    return index < this.stands || this.#squaredGap(this.cells[index]!, this.#origins[index]!) <= toolReach * toolReach;
  }

  survey(robots: readonly Robot[], map: BodyMap = this.#floor): this {
    for (let index = 0; index < this.count; index++) this.#labels[this.cells[index]!] = 0;
    this.all = [];
    this.count = 0;
    this.isOpenGround = true;
    this.#starts = new Map();
    const rim: number[] = [];
    for (const robot of robots) {
      const stand = this.#router.standNear(map, robot.cell);
      if (stand === undefined) continue;
      const seeds = [stand];
      for (const seed of seeds) if (this.#labels[seed] === 0) this.#addPlace(map, seed, robot.index, seeds, rim);
      this.#starts.set(robot, this.all[this.idAt(stand)]!);
    }
    this.stands = this.count;
    for (const stand of rim) this.#spread(map, stand, stand);
    for (let index = this.stands; index < this.count; index++)
      if (map.closed[this.cells[index]!] === 0) this.#spread(map, this.cells[index]!, this.#origins[index]!);
    return this;
  }

  /** Fills row by row. Adds the stands beyond the block to `seeds`, and those beside a tight cell to `rim`. */
  #addPlace({ area: { width }, tight }: BodyMap, seed: number, region: number, seeds: number[], rim: number[]): void {
    const labels = this.#labels;
    const place: Place = { id: this.all.length, block: this.blocks.blockOf(seed), region, neighbours: [] };
    const label = this.all.push(place);
    const { left, right, bottom, top } = this.blocks.boundsOf(place.block);
    const inside = [seed];
    /** Reads the cells that lie `step` from those of a row, and takes one seed from each stretch of stands. */
    const lookBeside = (first: number, last: number, step: number, found: number[]): void => {
      for (let cell = first, before = -1; cell <= last; cell++) {
        const other = tight[cell + step] === 0 ? labels[cell + step]! : -1;
        if (other < 0) rim.push(cell);
        else if (other === 0 && before !== 0) found.push(cell + step);
        else if (other > 0 && other !== label && other !== before) this.#join(place, this.all[other - 1]!);
        before = other;
      }
    };
    for (const cell of inside) {
      if (labels[cell] !== 0) continue;
      const y = Math.floor(cell / width);
      let [first, last] = [cell, cell];
      while (first > y * width + left && tight[first - 1] === 0) first--;
      while (last + 1 < y * width + right && tight[last + 1] === 0) last++;
      for (let stand = first; stand <= last; stand++) labels[(this.cells[this.count++] = stand)] = label;
      if (first > y * width) lookBeside(first, first, -1, seeds);
      if (last + 1 < (y + 1) * width) lookBeside(last, last, 1, seeds);
      lookBeside(first, last, -width, y > bottom ? inside : seeds);
      lookBeside(first, last, width, y + 1 < top ? inside : seeds);
    }
  }

  #join(place: Place, other: Place): void {
    if (place.neighbours.includes(other.id)) return;
    place.neighbours.push(other.id);
    other.neighbours.push(place.id);
  }

  /** Goes a little beyond both tool and body, since an unseen cell keeps stands away as a wall does. */
  #spread({ area: { width }, closed }: BodyMap, cell: number, origin: number): void {
    const { barriers } = this.#state;
    const labels = this.#labels;
    const farthest = Math.SQRT2 * Math.max(this.#floor.toolReach, this.#floor.reach + 1);
    if (this.#squaredGap(cell, origin) > farthest * farthest) return;
    const x = cell % width;
    for (let side = 0; side < 4; side++) {
      if ((side === 0 && x + 1 === width) || (side === 1 && x === 0)) continue;
      const next = side === 0 ? cell + 1 : side === 1 ? cell - 1 : side === 2 ? cell + width : cell - width;
      if (next < 0 || next >= labels.length || labels[next] !== 0) continue;
      if (closed[next] === 1 && barriers[next] !== 0) {
        this.isOpenGround &&= this.blocks.isNearEdge(next);
        continue;
      }
      labels[next] = labels[cell]!;
      this.#origins[this.count] = origin;
      this.cells[this.count++] = next;
    }
  }

  #squaredGap(a: number, b: number): number {
    const { width } = this.#floor.area;
    const dx = (a % width) - (b % width);
    const dy = Math.floor(a / width) - Math.floor(b / width);
    return dx * dx + dy * dy;
  }
}
