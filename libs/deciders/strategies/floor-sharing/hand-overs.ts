import type { Floor, MissionState, Sector } from "../../../mission/state/index.ts";
import type { HandOver } from "../strategy.ts";
import type { Blocks } from "./blocks.ts";
import type { Places } from "./places.ts";

/** Where the open cells of a place are to go. */
export interface Move {
  readonly to: Sector;
  readonly why: string;
}

/** Unseen floor moves with a place as far out as this many ranges of the laser. */
const UNSEEN_RANGES = 2;

/** The hand-overs that move these places, by their ids, and the unseen floor that lies behind them. */
export function handOversOf(
  state: MissionState,
  floor: Floor,
  places: Places,
  moves: ReadonlyMap<number, Move>,
): HandOver[] {
  if (moves.size === 0) return [];
  const { curve, owner, covered, sectors } = state;
  const blocks = [...blocksToMove(state, floor, places, moves)]
    .map(([block, move]) => ({ move, run: runOf(state, places.blocks, block) }))
    .sort((a, b) => a.run[0] - b.run[0]);
  const handOvers = new Map<number, HandOver & { runs: [number, number][] }>();
  /** By sector: the run that may still grow, since no cell that must go elsewhere has come after it. */
  const growing = new Map<number, { to: Sector; run: [number, number] }>();
  let previousEnd = 0;
  for (const { move: ofBlock, run } of blocks) {
    if (run[0] !== previousEnd) growing.clear();
    previousEnd = run[1];
    for (let node = run[0]; node < run[1]; node++) {
      const cell = curve.cells[node]!;
      if (covered[cell] === 1) continue;
      const from = sectors[owner[cell]!]!;
      const id = places.idAt(cell);
      // Walls and the like may go or stay, whichever makes fewer runs.
      if (id < 0 && (ofBlock === undefined || !isUnseen(state, floor, cell))) continue;
      const move = id < 0 ? ofBlock : moves.get(id);
      const last = growing.get(from.id);
      if (move === undefined || move.to === from) growing.delete(from.id);
      else if (last?.to === move.to) last.run[1] = node + 1;
      else {
        const key = from.id * sectors.length + move.to.id;
        const why = move.why;
        if (!handOvers.has(key))
          handOvers.set(key, { from: from.robot.name, to: move.to.robot.name, sector: from.id, runs: [], why });
        const next: [number, number] = [node, node + 1];
        handOvers.get(key)!.runs.push(next);
        growing.set(from.id, { to: move.to, run: next });
      }
    }
  }
  return [...handOvers.values()];
}

const isUnseen = ({ barriers }: MissionState, { closed }: Floor, cell: number): boolean =>
  closed[cell] === 1 && barriers[cell] === 0;

/** The blocks in which anything moves, each with the move of its unseen cells, if they do. */
function blocksToMove(
  state: MissionState,
  floor: Floor,
  places: Places,
  moves: ReadonlyMap<number, Move>,
): Map<number, Move | undefined> {
  const { blocks, cells } = places;
  const moving = new Map<number, Move | undefined>();
  /** By block: the place whose edge of the known floor is nearest. */
  const nearest = new Map<number, number>();
  for (const id of moves.keys()) moving.set(places.all[id]!.block, undefined);
  for (let index = places.stands; index < places.count; index++) {
    const cell = cells[index]!;
    if (floor.closed[cell] === 1) nearest.set(blocks.blockOf(cell), places.idAt(cell));
    if (moves.has(places.idAt(cell))) moving.set(blocks.blockOf(cell), undefined);
  }
  let ring = [...nearest.keys()];
  for (let depth = 0; depth * blocks.side < UNSEEN_RANGES * floor.sense && ring.length > 0; depth++) {
    const next: number[] = [];
    for (const block of ring)
      for (const other of blocks.beside(block)) {
        if (nearest.has(other)) continue;
        nearest.set(other, nearest.get(block)!);
        if (looksUnseen(state, floor, blocks, other)) next.push(other);
      }
    ring = next;
  }
  for (const [block, id] of nearest) if (moves.has(id)) moving.set(block, moves.get(id));
  return moving;
}

/** Reads two crossing lines of cells, which a wall or a stretch of known floor can hardly miss. */
function looksUnseen(state: MissionState, floor: Floor, blocks: Blocks, block: number): boolean {
  const { left, right, bottom, top } = blocks.boundsOf(block);
  const { width } = state.area;
  for (let x = left; x < right; x++) if (!isUnseen(state, floor, ((bottom + top) >> 1) * width + x)) return false;
  for (let y = bottom; y < top; y++) if (!isUnseen(state, floor, y * width + ((left + right) >> 1))) return false;
  return true;
}

function runOf({ curve, area, floor }: MissionState, blocks: Blocks, block: number): [number, number] {
  const { left, right, bottom, top } = blocks.boundsOf(block);
  const lane = floor?.lane ?? 1;
  let start = Infinity;
  for (let y = bottom; y < top; y += lane)
    for (let x = left; x < right; x += lane) start = Math.min(start, curve.nodes[y * area.width + x]!);
  return [start, start + (right - left) * (top - bottom)];
}
