import { type Cell, contains, formatCell, type Grid, type Size } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import type { MissionSpec } from "../../../libs/mission/opening/index.ts";

export interface Zone {
  readonly name?: string | undefined;
  readonly from: Cell;
  readonly to: Cell;
}

type KeepOuts = NonNullable<MissionSpec["keepOuts"]>;

/** Checks the zones, and calls those without a name zone1, zone2, … */
export function keepOutsOf(zones: readonly Zone[], size: Size): KeepOuts {
  const taken = new Set(zones.map(({ name }) => name));
  let number = 0;
  const nextName = (): string => (taken.has(`zone${++number}`) ? nextName() : `zone${number}`);
  return zones.map(({ name, from, to }, index) => {
    const outside = [from, to].find((corner) => !contains(size, ...corner));
    if (outside === undefined) return { zone: name ?? nextName(), from, to };
    throw new InputError({
      source: "--keep-out",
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

export function checkStartsOutside(keepOuts: KeepOuts, starts: readonly Cell[], names: readonly string[]): void {
  starts.forEach((start, index) => {
    const within = (zone: KeepOuts[number], axis: 0 | 1): boolean =>
      start[axis] >= span(zone, axis)[0] && start[axis] <= span(zone, axis)[1];
    const zone = keepOuts.find((zone) => within(zone, 0) && within(zone, 1));
    if (zone === undefined) return;
    throw new InputError({
      source: "--start",
      place: `robot ${names[index] ?? `r${index + 1}`}`,
      problem: `${formatCell(start)} lies in the keep-out zone ${quoted(zone.zone)}`,
      advice: "Move the start, or the zone",
    });
  });
}
