import { PNG } from "pngjs";
import { cellAt, type Grid } from "../../libs/core/grid/index.ts";

type Colour = readonly number[];

const SIDE_PIXELS = 1100;
const HOLE: Colour = [70, 70, 70];
/** By how often a cell was visited. */
const FLOORS: readonly Colour[] = [
  [200, 200, 200],
  [255, 255, 255],
  [255, 225, 190],
  [255, 160, 160],
];
const HUE_STEP = 0.382;

const hue = (turn: number): Colour =>
  [0, 1, 2].map((channel) => Math.round(110 + 110 * Math.cos(2 * Math.PI * (turn + channel / 3))));

/** A PNG of the paths, with repeated cells tinted. Each robot has a colour; a lone robot's changes with time. */
export function pictureOf(world: Grid, paths: readonly (readonly number[])[]): Buffer {
  const scale = Math.max(4, Math.floor(SIDE_PIXELS / Math.max(world.width, world.height)));
  const png = new PNG({ width: world.width * scale, height: world.height * scale });
  const square = (x: number, y: number, side: number, colour: Colour): void => {
    const left = Math.round((x + 0.5) * scale - side / 2);
    const top = Math.round((world.height - y - 0.5) * scale - side / 2);
    const pixel = [...colour, 255];
    for (let row = top; row < top + side; row++)
      for (let column = left; column < left + side; column++) png.data.set(pixel, 4 * (row * png.width + column));
  };

  const visits = new Int32Array(world.blocked.length);
  for (const cell of paths.flat()) visits[cell]!++;
  visits.forEach((count, cell) =>
    square(...cellAt(world, cell), scale, world.blocked[cell] ? HOLE : (FLOORS[count] ?? FLOORS.at(-1)!)),
  );
  paths.forEach((path, robot) => {
    square(...cellAt(world, path[0]!), scale - 2, hue(robot * HUE_STEP));
    for (let step = 1; step < path.length; step++) {
      const colour = hue(paths.length > 1 ? robot * HUE_STEP : (0.85 * step) / path.length);
      const [x, y] = cellAt(world, path[step - 1]!);
      const [toX, toY] = cellAt(world, path[step]!);
      for (let along = 0; along <= scale; along++)
        square(x + ((toX - x) * along) / scale, y + ((toY - y) * along) / scale, scale > 8 ? 2 : 1, colour);
    }
  });
  return PNG.sync.write(png);
}
