import type { Box } from "../known-box/index.ts";
import { type Canvas, type CellStyle, drawCells } from "./draw-cells.ts";

interface PixelMap {
  /** Of the whole area, by which pixels are numbered. */
  readonly width: number;
  readonly box: Box;
  readonly styleOf: (pixel: number) => CellStyle;
  /** The style of walls. */
  readonly line: CellStyle;
  /** Pixels that show at any scale, each as a disc of `markRadius` pixels. */
  readonly marks: ReadonlyMap<number, CellStyle>;
  readonly markRadius: number;
}

/**
 * The box, shrunk to fit. A wall is one pixel thick, so no sample would be sure to hit it: every pixel is read, and a
 * block shows a wall when it has enough pixels of one to reach half way across.
 */
export function drawPixels(map: PixelMap, canvas: Canvas): string[] {
  const { box, line } = map;
  const across = Math.max(1, canvas.colour ? canvas.columns : Math.floor(canvas.columns / 2));
  const down = Math.max(1, canvas.colour ? 2 * canvas.rows : canvas.rows);
  const side = Math.max(1, box.width / across, box.height / down);
  const blockOf = (pixels: number): number => Math.floor(pixels / side);
  const [width, height] = [blockOf(box.width - 1) + 1, blockOf(box.height - 1) + 1];
  const styles = tallies(map, width, height, blockOf).map((tally) => {
    if ((tally.get(line) ?? 0) >= side / 2) return line;
    return [...tally].reduce((best, next) => (next[1] * next[0].weight > best[1] * best[0].weight ? next : best))[0];
  });
  const marks = new Map<number, CellStyle>();
  const reach = blockOf(map.markRadius);
  for (const [pixel, style] of map.marks) {
    const [x, y] = [blockOf((pixel % map.width) - box.left), blockOf(Math.floor(pixel / map.width) - box.bottom)];
    for (let nearY = Math.max(0, y - reach); nearY <= Math.min(height - 1, y + reach); nearY++)
      for (let nearX = Math.max(0, x - reach); nearX <= Math.min(width - 1, x + reach); nearX++)
        if (Math.hypot(nearX - x, nearY - y) * side <= map.markRadius) marks.set(nearY * width + nearX, style);
  }
  return drawCells({ width, height, styleOf: (block) => styles[block]!, marks }, canvas);
}

/** For each block, how many of its pixels have each style. */
function tallies(
  { width: areaWidth, box, styleOf }: PixelMap,
  width: number,
  height: number,
  blockOf: (pixels: number) => number,
): Map<CellStyle, number>[] {
  const blocks = Array.from({ length: width * height }, () => new Map<CellStyle, number>());
  const ends = new Int32Array(width);
  for (let x = 0; x < box.width; x++) ends[blockOf(x)] = x + 1;
  for (let y = 0; y < box.height; y++) {
    const row = (box.bottom + y) * areaWidth + box.left;
    for (let column = 0, x = 0; column < width; column++) {
      const tally = blocks[blockOf(y) * width + column]!;
      for (const end = ends[column]!; x < end;) {
        const [first, style] = [x, styleOf(row + x)];
        while (++x < end && styleOf(row + x) === style);
        tally.set(style, (tally.get(style) ?? 0) + x - first);
      }
    }
  }
  return blocks;
}
