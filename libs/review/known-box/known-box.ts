import type { Size } from "../../core/grid/index.ts";
import type { MissionState } from "../../mission/state/index.ts";

/** A part of an area, from its bottom-left cell. */
export interface Box extends Size {
  readonly left: number;
  readonly bottom: number;
}

/** A mask, and the value that it has on the cells that count. */
type Marks = readonly [mask: Pick<Uint8Array, "subarray">, value: number];

/** The smallest box round the marked cells and `cells`, with a border. If there are none, it is the whole area. */
export function boxRound(size: Size, marks: readonly Marks[], cells: readonly number[], border: number): Box {
  const { width, height } = size;
  let [left, right, bottom, top] = [width, -1, height, -1];
  const take = (x: number, y: number): void => {
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
  };
  for (const cell of cells) take(cell % width, Math.floor(cell / width));
  for (const [mask, value] of marks)
    for (let y = 0; y < height; y++) {
      const row = mask.subarray(y * width, (y + 1) * width);
      const first = row.indexOf(value);
      if (first >= 0) for (const x of [first, row.lastIndexOf(value)]) take(x, y);
    }
  if (right < 0) return { left: 0, bottom: 0, width, height };
  [left, bottom] = [Math.max(0, left - border), Math.max(0, bottom - border)];
  return {
    left,
    bottom,
    width: Math.min(width, right + border + 1) - left,
    height: Math.min(height, top + border + 1) - bottom,
  };
}

/** What a picture of a floor shows: the robots, and all that is known. Most of a SLAM map is often unknown. */
export function knownBox({ area, sensed, priorFree, robots }: MissionState, border: number): Box {
  const marks = [sensed, priorFree].flatMap((mask): Marks[] => (mask ? [[mask as Uint8Array, 1]] : []));
  return boxRound(
    area,
    marks,
    robots.map(({ cell }) => cell),
    border,
  );
}
