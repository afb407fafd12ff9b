import type { Size } from "../../core/grid/index.ts";

/** Clockwise on the page from east: the step along an edge, and the pixel on its right, from the corner where it begins. */
const STEPS = [
  [1, 0, 0, 0],
  [0, 1, -1, 0],
  [-1, 0, -1, -1],
  [0, -1, 0, -1],
] as const;

/**
 * Path data for the outlines of the pixels whose kind `isIn` takes. `kinds` has the top row first. A shape costs bytes
 * for its corners alone, whatever its area.
 */
export function outlineOf({ width, height }: Size, kinds: Uint8Array, isIn: (kind: number) => boolean): string {
  const takes = Uint8Array.from({ length: 256 }, (_, kind) => Number(isIn(kind)));
  const has = (x: number, y: number): boolean =>
    x >= 0 && y >= 0 && x < width && y < height && takes[kinds[y * width + x]!] === 1;
  const hasTopDrawn = new Uint8Array(kinds.length);
  const parts: string[] = [];
  let [penX, penY] = [0, 0];
  for (let pixel = 0; pixel < kinds.length; pixel++) {
    if (takes[kinds[pixel]!] === 0 || hasTopDrawn[pixel] === 1) continue;
    if (pixel >= width && takes[kinds[pixel - width]!] === 1) continue;
    const [startX, startY] = [pixel % width, Math.floor(pixel / width)];
    parts.push(`m${startX - penX} ${startY - penY}`);
    [penX, penY] = [startX, startY];
    for (let x = startX, y = startY, heading = 0, run = 0; ;) {
      if (heading === 0) hasTopDrawn[y * width + x] = 1;
      const [dx, dy] = STEPS[heading]!;
      [x, y, run] = [x + dx, y + dy, run + dx + dy];
      // Turning left where it can joins pixels that meet at a corner, so a slanting wall is one shape.
      const next = [3, 0, 1]
        .map((turn) => (heading + turn) % 4)
        .find((to) => has(x + STEPS[to]![2], y + STEPS[to]![3]))!;
      if (x === startX && y === startY && next === 0) break;
      if (next === heading) continue;
      parts.push(`${dy === 0 ? "h" : "v"}${run}`);
      [heading, run] = [next, 0];
    }
    parts.push("z");
  }
  return parts.join("");
}
