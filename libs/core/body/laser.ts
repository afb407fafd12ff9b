import type { Grid } from "../grid/index.ts";

/**
 * What a perfect laser on the centre of a cell sees within `range`: the free cells that its beams cross, and the blocked
 * cells that stop them. The beams are close enough to miss no cell.
 */
export function cellsSeen(world: Grid, from: number, range: number): number[] {
  const { width, height, blocked } = world;
  const x = from % width;
  const y = (from / width) | 0;
  const far = Math.ceil(Math.min(range, width + height));
  const square = Math.floor(Math.min(range * range, 2 ** 29));
  const firstCell = Math.max(0, y - far) * width;
  const isSeen = new Uint8Array(Math.min(height, y + far + 1) * width - firstCell);
  const cells = [from];
  // Much of a simulation is spent here, so the loops have whole numbers alone and call no function.
  for (let beam = 0; beam < 8 * far; beam++) {
    const along = (beam >> 2) - far;
    const side = beam & 3;
    const towardX = side === 0 ? far : side === 1 ? 0 - along : side === 2 ? 0 - far : along;
    const towardY = side === 0 ? along : side === 1 ? far : side === 2 ? 0 - along : 0 - far;
    const across = Math.abs(towardX);
    const up = Math.abs(towardY);
    const stepX = towardX < 0 ? -1 : 1;
    const stepY = towardY < 0 ? 0 - width : width;
    const columns = towardX < 0 ? x : width - 1 - x;
    const rows = towardY < 0 ? y : height - 1 - y;
    // `lead` is below 0 while the beam leaves its cell by the side, and not by the top or bottom.
    for (let cell = from, dx = 0, dy = 0, lead = up - across; blocked[cell] === 0;) {
      if (lead < 0) {
        if (++dx > columns) break;
        cell += stepX;
        lead += 2 * up;
      } else {
        if (++dy > rows) break;
        cell += stepY;
        lead -= 2 * across;
      }
      if (dx * dx + dy * dy > square) break;
      if (isSeen[cell - firstCell] === 1) continue;
      isSeen[cell - firstCell] = 1;
      cells.push(cell);
    }
  }
  return cells;
}
