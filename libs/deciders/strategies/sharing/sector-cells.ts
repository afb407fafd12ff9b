import type { Run } from "../../../core/curve/index.ts";
import { assert } from "../../../core/invariant/index.ts";
import { isOpen, type MissionState, type Robot, type Sector } from "../../../mission/state/index.ts";
import type { HandOver } from "../strategy.ts";

/** Lists each sector's cells, so that a hand-over costs the size of its sectors and not that of the area. */
export class SectorCells {
  readonly #state: MissionState;
  /** By sector: its nodes in order. Covered nodes are dropped when the list is read. */
  readonly #nodes: Int32Array[] = [];
  /** Sectors that have given cells away. The log decides where those end up: robots may swap sectors meanwhile. */
  readonly #givers = new Set<number>();

  constructor(state: MissionState) {
    this.#state = state;
    this.#listAll();
  }

  /** Call this once the state shows every hand-over made so far. */
  refresh(): void {
    for (const id of this.#givers) {
      const nodes = this.#nodes[id]!;
      this.#nodes[id] = new Int32Array(0);
      this.#addToLists(nodes);
    }
    this.#givers.clear();
  }

  /** In the order of the curve. */
  openCells(sector: Sector): Int32Array {
    const cells = this.#listedOpenCells(sector);
    if (cells.length === sector.open) return cells;
    // The log has a hand-over that was not made here, such as one by the logic that ran the mission before.
    this.#listAll();
    const relisted = this.#listedOpenCells(sector);
    assert(relisted.length === sector.open, "a sector's count of open cells is right");
    return relisted;
  }

  /** Hands over these open cells of a sector, in as few runs as take none of its other open cells along. */
  handOver(sector: Sector, cells: Int32Array, to: Robot, why: string): HandOver {
    const { curve } = this.#state;
    const given = new Set(cells);
    const runs: Run[] = [];
    let start = -1;
    let end = -1;
    for (const node of this.#nodes[sector.id]!) {
      if (given.has(curve.cells[node]!)) [start, end] = [start < 0 ? node : start, node + 1];
      else if (start >= 0 && isOpen(this.#state, curve.cells[node]!)) {
        runs.push([start, end]);
        start = -1;
      }
    }
    if (start >= 0) runs.push([start, end]);
    this.#givers.add(sector.id);
    return { from: sector.robot.name, to: to.name, sector: sector.id, runs, why };
  }

  #listAll(): void {
    this.#nodes.length = 0;
    this.#addToLists(numbersBelow(this.#state.curve.cells.length));
  }

  #listedOpenCells({ id }: Sector): Int32Array {
    const { covered, barriers, owner, curve } = this.#state;
    const nodes = this.#nodes[id] ?? new Int32Array(0);
    const open = new Int32Array(nodes.length);
    let kept = 0;
    let count = 0;
    for (let index = 0; index < nodes.length; index++) {
      const cell = curve.cells[nodes[index]!]!;
      if (covered[cell] === 1) continue;
      nodes[kept++] = nodes[index]!;
      if (barriers[cell] === 0 && owner[cell] === id) open[count++] = cell;
    }
    if (kept < nodes.length) this.#nodes[id] = nodes.subarray(0, kept);
    return open.subarray(0, count);
  }

  #addToLists(nodes: Int32Array): void {
    const { curve, owner } = this.#state;
    const bySector = new Map<number, Int32Array[]>();
    for (let start = 0; start < nodes.length;) {
      const id = owner[curve.cells[nodes[start]!]!]!;
      const end = endOfOwner(this.#state, nodes, start, id);
      if (!bySector.has(id)) bySector.set(id, id in this.#nodes ? [this.#nodes[id]!] : []);
      bySector.get(id)!.push(nodes.subarray(start, end));
      start = end;
    }
    for (const [id, parts] of bySector) this.#nodes[id] = parts.length === 1 ? parts[0]! : joined(parts).sort();
  }
}

/** The first place from `start` on whose node is of another sector. */
function endOfOwner({ curve: { cells }, owner }: MissionState, nodes: Int32Array, start: number, id: number): number {
  let end = start;
  while (end < nodes.length && owner[cells[nodes[end]!]!] === id) end++;
  return end;
}

function numbersBelow(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let number = 0; number < count; number++) numbers[number] = number;
  return numbers;
}

export function joined(parts: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(parts.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const part of parts) {
    all.set(part, filled);
    filled += part.length;
  }
  return all;
}
