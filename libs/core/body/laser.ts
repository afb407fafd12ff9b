import type { Grid } from "../grid/index.ts";

type See = (cell: number, blocked: number) => void;

/**
 * What a perfect laser on the centre of a cell sees within `range`: the free cells that its beams cross, and the blocked
 * cells that stop them. The beams are close enough to miss no cell. A cell may be named more than once.
 */
export function eachSeen(world: Grid, from: number, range: number, see: See): void {
  const far = Math.ceil(Math.min(range, world.width + world.height));
  const square = Math.floor(Math.min(range * range, 2 ** 29));
  see(from, world.blocked[from]!);
  for (let along = -far; along < far; along++) {
    followBeam(world, from, far, along, square, see);
    followBeam(world, from, 0 - along, far, square, see);
    followBeam(world, from, -far, 0 - along, square, see);
    followBeam(world, from, along, -far, square, see);
  }
}

/** `square` is that of the range. Whole numbers alone keep this loop quick. */
function followBeam({ width, height, blocked }: Grid, from: number, towardX: number, towardY: number, square: number, see: See): void {
  const x = from % width;
  const y = (from / width) | 0;
  const across = Math.abs(towardX);
  const up = Math.abs(towardY);
  const stepX = towardX < 0 ? -1 : 1;
  const stepY = towardY < 0 ? -width : width;
  const columns = towardX < 0 ? x : width - 1 - x;
  const rows = towardY < 0 ? y : height - 1 - y;
  // `lead` is below 0 while the beam leaves its cell by the side, and not by the top or bottom.
  for (let cell = from, dx = 0, dy = 0, lead = up - across; ;) {
    if (lead < 0) {
      if (++dx > columns) return;
      cell += stepX;
      lead += 2 * up;
    } else {
      if (++dy > rows) return;
      cell += stepY;
      lead -= 2 * across;
    }
    if (dx * dx + dy * dy > square) return;
    see(cell, blocked[cell]!);
    if (blocked[cell] === 1) return;
  }
}
