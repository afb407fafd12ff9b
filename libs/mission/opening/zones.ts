import { type Cell, contains, formatCell, type Grid, type Point, type Size } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import type { Zone } from "../settings/index.ts";
import type { MissionSpec } from "./opening.ts";
import { defaultRobotName, type StartTerms } from "./starts.ts";

export type KeepOuts = NonNullable<MissionSpec["keepOuts"]>;

/** Gives zone1, zone2, … in turn, and skips the names that are taken. */
export function zoneNamer(taken: { has(name: string): boolean }): () => string {
  let number = 0;
  return () => {
    while (taken.has(`zone${++number}`));
    return `zone${number}`;
  };
}

/** Checks the zones, and names those that have no name. A zone has all the pixels of its cells. */
export function keepOutsOf(zones: readonly Zone[], area: Size, pixelsPerCell = 1): KeepOuts {
  const size = { width: area.width / pixelsPerCell, height: area.height / pixelsPerCell };
  const last = pixelsPerCell - 1;
  const nextName = zoneNamer(new Set(zones.map(({ name }) => name)));
  return zones.map(({ name, from, to }, index) => {
    const outside = [from, to].find((corner) => !contains(size, ...corner));
    const [fromX, toX] = from[0] <= to[0] ? [0, last] : [last, 0];
    const [fromY, toY] = from[1] <= to[1] ? [0, last] : [last, 0];
    const pixel = ([x, y]: Cell, dx: number, dy: number): Cell => [
      Math.min(x * pixelsPerCell + dx, area.width - 1),
      Math.min(y * pixelsPerCell + dy, area.height - 1),
    ];
    if (outside === undefined)
      return { zone: name ?? nextName(), from: pixel(from, fromX, fromY), to: pixel(to, toX, toY) };
    throw new InputError({
      source: ["keepOuts", index],
      place: `zone ${index + 1}`,
      problem: `${formatCell(outside)} lies outside the area`,
      advice: `Corners are cells, from (0,0) to ${formatCell([size.width - 1, size.height - 1])}`,
    });
  });
}

const span = ({ from, to }: KeepOuts[number], axis: 0 | 1): [number, number] => [
  Math.min(from[axis], to[axis]),
  Math.max(from[axis], to[axis]),
];

/** From a point, as `inCells` gives it, to the nearest part of a zone. */
export function gapToZone(zone: KeepOuts[number], { x, y }: Point): number {
  const along = (value: number, [low, high]: [number, number]): number =>
    Math.max(0, low - 0.5 - value, value - high - 0.5);
  return Math.hypot(along(x, span(zone, 0)), along(y, span(zone, 1)));
}

/** The ground on which robots may start. */
export function outsideZones(grid: Grid, keepOuts: KeepOuts): Grid {
  if (keepOuts.length === 0) return grid;
  const blocked = grid.blocked.slice();
  for (const zone of keepOuts) {
    const [[left, right], [bottom, top]] = [span(zone, 0), span(zone, 1)];
    for (let y = bottom; y <= top; y++) blocked.fill(1, y * grid.width + left, y * grid.width + right + 1);
  }
  return { ...grid, blocked };
}

export function checkStartsOutside(
  keepOuts: KeepOuts,
  starts: readonly Cell[],
  names: readonly string[],
  terms: StartTerms,
): void {
  starts.forEach((start, index) => {
    const zone = keepOuts.find((zone) => gapToZone(zone, { x: start[0], y: start[1] }) === 0);
    if (zone === undefined) return;
    throw new InputError({
      source: [terms.field, index],
      place: `robot ${names[index] ?? defaultRobotName(index)}`,
      problem: `${terms.given(index, start)} lies in the keep-out zone ${quoted(zone.zone)}`,
      advice: "Move the start, or the zone",
    });
  });
}
