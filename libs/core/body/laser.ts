import type { Grid } from "../grid/index.ts";

/**
 * What a perfect laser on the centre of a cell sees within `range`: the free cells that its beams cross, and the blocked
 * cells that stop them. The beams are close enough to miss no cell. A cell may be named more than once.
 */
export function eachSeen(world: Grid, from: number, range: number, see: (cell: number, blocked: number) => void): void {
  const { width, height, blocked } = world;
  const fromX = from % width;
  const fromY = (from - fromX) / width;
  const far = Math.ceil(Math.min(range, width + height));
  const beam = (towardX: number, towardY: number): void => {
    const [stepX, stepY] = [Math.sign(towardX), Math.sign(towardY)];
    const [across, up] = [Math.abs(towardX), Math.abs(towardY)];
    // Below 0 while the beam leaves its cell by the side, and not by the top or bottom.
    let lead = up - across;
    for (let dx = 0, dy = 0; ;) {
      if (lead < 0) {
        dx += stepX;
        lead += 2 * up;
      } else {
        dy += stepY;
        lead -= 2 * across;
      }
      const x = fromX + dx;
      const y = fromY + dy;
      if (dx * dx + dy * dy > range * range || x < 0 || y < 0 || x >= width || y >= height) return;
      const cell = y * width + x;
      see(cell, blocked[cell]!);
      if (blocked[cell] === 1) return;
    }
  };
  see(from, blocked[from]!);
  for (let along = -far; along < far; along++) {
    beam(far, along);
    beam(-along, far);
    beam(-far, -along);
    beam(along, -far);
  }
}
