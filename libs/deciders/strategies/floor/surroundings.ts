import { eachSwept, type Floor } from "../../../mission/state/index.ts";
import type { Flood } from "../flood.ts";
import type { Draft } from "./draft.ts";

/** The stands round a robot's nearest work. */
export interface Surroundings {
  readonly hasStand: (cell: number) => boolean;
  /** The cells of the robot's work that the tool can sweep from them. */
  readonly work: readonly number[];
  /** The edges of the room that the body has: loops of stands, each beside the next, with the tight cells to their right. */
  readonly loops: readonly (readonly number[])[];
  /** Whether there are more stands, farther off. */
  readonly isPartial: boolean;
}

const STEP_X: readonly number[] = [1, 0, -1, 0];
const STEP_Y: readonly number[] = [0, 1, 0, -1];
/** The four lower bits of a cell's mark are for the sides of it that a loop has passed. */
const LISTED = 16;
const FLOOD_TURN_CELLS = 1024;

export const isAtEdge = ({ area: { width }, tight }: Floor, stand: number): boolean =>
  tight[stand - 1] !== 0 || tight[stand + 1] !== 0 || tight[stand - width] !== 0 || tight[stand + width] !== 0;

/** Spreads from a stand until it has about `mostWork` cells of work. */
export function surroundingsOf(
  draft: Draft,
  flood: Flood,
  marks: Uint8Array,
  from: number,
  mostWork: number,
): Surroundings {
  const { floor, isWork } = draft;
  const { width, height } = floor.area;
  const { tight } = floor;
  const work: number[] = [];
  const isNewWork = (cell: number): boolean => (marks[cell]! & LISTED) === 0 && isWork(cell);
  const list = (cell: number): void => {
    marks[cell]! |= LISTED;
    work.push(cell);
  };
  const beside = (cell: number, side: number): number => {
    const x = (cell % width) + STEP_X[side]!;
    const next = cell + STEP_X[side]! + STEP_Y[side]! * width;
    return x >= 0 && x < width && next >= 0 && next < width * height && tight[next] === 0 ? next : -1;
  };
  const loopFrom = (first: number, firstSide: number): number[] => {
    const loop = [first];
    for (let cell = first, side = firstSide; (marks[cell]! & (1 << side)) === 0;) {
      marks[cell]! |= 1 << side;
      const ahead = beside(cell, (side + 1) & 3);
      const round = ahead < 0 ? -1 : beside(ahead, side);
      if (ahead < 0) side = (side + 1) & 3;
      else loop.push((cell = ahead));
      if (round < 0) continue;
      loop.push((cell = round));
      side = (side + 3) & 3;
    }
    return loop;
  };

  marks.fill(0);
  const loops: number[][] = [];
  const { cells } = flood.start({ area: floor.area, barriers: tight }, from);
  for (let place = 0; work.length < mostWork && !flood.isFinished;) {
    flood.spread(FLOOD_TURN_CELLS);
    for (; place < flood.count; place++) {
      const cell = cells[place]!;
      if (isNewWork(cell)) list(cell);
      if (!isAtEdge(floor, cell)) continue;
      eachSwept(floor, cell, cell, list, isNewWork);
      for (let side = 0; side < 4; side++)
        if (beside(cell, side) < 0 && (marks[cell]! & (1 << side)) === 0) loops.push(loopFrom(cell, side));
    }
  }
  return { hasStand: (cell) => flood.stepsTo(cell) >= 0, work, loops, isPartial: !flood.isFinished };
}
