import { distanceBetween, gapToLeg, legFits, turnBetween } from "../../../core/body/index.ts";
import { eachSwept, type Floor } from "../../../mission/state/index.ts";
import type { Draft, Stroke } from "./draft.ts";

/** How far a simplified line may stray from the stands that it follows. */
const TOLERANCE_CELLS = 0.8;
/** A piece ends at the first corner after this length, or after this much turning. */
const PIECE = { metres: 2.5, radians: 2.5 } as const;

/** Strokes along walls and round obstacles, wherever the strip that only they can sweep is still to do. */
export function edgeStrokes(draft: Draft, walls: readonly (readonly number[])[]): Stroke[] {
  const { floor } = draft;
  const isInStrip = (cell: number): boolean => floor.tight[cell] === 1 && draft.isLeft(cell);
  const isWanted = (stand: number): boolean => {
    let cells = 0;
    eachSwept(floor, stand, stand, () => cells++, isInStrip);
    return cells >= floor.lane / 2;
  };
  return walls.flatMap((wall) =>
    runsOf(wall, isWanted, floor.lane)
      .flatMap((run) => piecesOf(draft, cornersOf(floor, run)))
      .flatMap((corners) => draft.tryStroke(corners, "edge") ?? []),
  );
}

/** The stretches of a line of stands that pass the test, but for gaps of up to `gap` stands. */
export function runsOf(line: readonly number[], test: (stand: number) => boolean, gap: number): number[][] {
  const spans: [first: number, last: number][] = [];
  line.forEach((stand, index) => {
    if (!test(stand)) return;
    const span = spans.at(-1);
    if (span !== undefined && index - span[1] <= gap + 1) span[1] = index;
    else spans.push([index, index]);
  });
  return spans.map(([first, last]) => line.slice(first, last + 1));
}

/** Douglas and Peucker's simplification of a line of stands, which also divides each leg that the body does not fit. */
export function cornersOf(
  { area, closed, reach }: Floor,
  line: readonly number[],
  tolerance = TOLERANCE_CELLS,
  mustFit = true,
): number[] {
  const corners = [line[0]!];
  const ends = line.length > 1 ? [line.length - 1] : [];
  for (let first = 0; ends.length > 0;) {
    const last = ends.at(-1)!;
    const [from, to] = [line[first]!, line[last]!];
    let [farthest, most] = [(first + last) >> 1, 0];
    for (let index = first + 1; index < last; index++) {
      const gap = gapToLeg(area, line[index]!, from, to);
      if (gap > most) [farthest, most] = [index, gap];
    }
    if (last - first > 1 && (most > tolerance || (mustFit && !legFits(area, closed, from, to, reach))))
      ends.push(farthest);
    else {
      if (to !== from) corners.push(to);
      first = ends.pop()!;
    }
  }
  return corners;
}

/** Cuts a line at some of its corners, where a tour may leave it for other work and come back. */
function piecesOf(draft: Draft, corners: readonly number[]): number[][] {
  const { area } = draft.floor;
  const pieces = [[corners[0]!]];
  for (let index = 1, length = 0, radians = 0; index < corners.length; index++) {
    const [before, at, after] = [corners[index - 1]!, corners[index]!, corners[index + 1]];
    pieces.at(-1)!.push(at);
    if (after === undefined) break;
    length += distanceBetween(area, before, at);
    radians += turnBetween(area, before, at, after);
    if (length < draft.floor.lane * 2 || (length < draft.cellsOf(PIECE.metres) && radians < PIECE.radians)) continue;
    pieces.push([at]);
    length = radians = 0;
  }
  return pieces;
}
