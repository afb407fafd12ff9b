import { type Area, type Cell, type Grid, inCells, isFree, type Point } from "../../libs/core/grid/index.ts";
import type { PathRecord } from "../../libs/review/path/index.ts";

// Lengths are pixels, and a pixel's centre has whole numbers.

export const GRAZE_CELLS = 0.01;

export const gapToCell = (place: Point, [x, y]: Cell): number =>
  Math.hypot(Math.max(Math.abs(place.x - x) - 0.5, 0), Math.max(Math.abs(place.y - y) - 0.5, 0));

export function cellsAround(place: Point, range: number): Cell[] {
  const cells: Cell[] = [];
  for (let y = Math.round(place.y - range); y <= Math.round(place.y + range); y++)
    for (let x = Math.round(place.x - range); x <= Math.round(place.x + range); x++) cells.push([x, y]);
  return cells;
}

/** No more than `range`. The outside of the area is an obstacle. */
export const gapToObstacle = (world: Grid, place: Point, range: number): number =>
  cellsAround(place, range).reduce(
    (least, cell) => (isFree(world, ...cell) ? least : Math.min(least, gapToCell(place, cell))),
    range,
  );

type Timed = Point & { readonly t: number };

const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

function placeAt(way: readonly Timed[], t: number): Point {
  const next = way.findIndex((each) => each.t > t);
  if (next < 0) return way.at(-1)!;
  return between(way[next - 1]!, way[next]!, (t - way[next - 1]!.t) / (way[next]!.t - way[next - 1]!.t));
}

/** The first time at which two bodies are nearer than `least`. Between two records, each moves evenly. */
function meeting(one: readonly Timed[], other: readonly Timed[], least: number): number | undefined {
  const times = [...one, ...other].map(({ t }) => t).filter((t) => t >= Math.max(one[0]!.t, other[0]!.t));
  const offsets = times
    .sort((a, b) => a - b)
    .map((t) => {
      const [a, b] = [placeAt(one, t), placeAt(other, t)];
      return { t, x: a.x - b.x, y: a.y - b.y };
    });
  return offsets.find((from, index) => {
    const to = offsets[index + 1] ?? from;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const share = -(from.x * dx + from.y * dy) / (dx * dx + dy * dy || 1);
    const { x, y } = between(from, to, Math.max(0, Math.min(1, share)));
    return Math.hypot(x, y) < least;
  })?.t;
}

/** The touches that an exported path shows on the true floor: for each robot and each pair of robots, the first. */
export function touchesIn(path: readonly PathRecord[], world: Grid, area: Area, radiusMetres: number): string[] {
  const radius = radiusMetres / area.cellMetres - GRAZE_CELLS;
  const ways = [...new Set(path.map(({ robot }) => robot))].map((name) => ({
    name,
    way: path.filter(({ robot }) => robot === name).map((record) => ({ t: record.t, ...inCells(area, record) })),
  }));
  const touches: string[] = [];
  for (const [index, { name, way }] of ways.entries()) {
    const bad = way.find((from, at) => {
      const to = way[at + 1] ?? from;
      const steps = Math.ceil(4 * Math.hypot(to.x - from.x, to.y - from.y)) + 1;
      const places = Array.from({ length: steps }, (_, step) => between(from, to, step / steps));
      return places.some((place) => gapToObstacle(world, place, radius) < radius);
    });
    if (bad !== undefined) touches.push(`${name} touches an obstacle after ${bad.t.toFixed(3)} s`);
    for (const other of ways.slice(0, index)) {
      const t = meeting(way, other.way, 2 * radius);
      if (t !== undefined) touches.push(`${name} meets ${other.name} after ${t.toFixed(3)} s`);
    }
  }
  return touches;
}
