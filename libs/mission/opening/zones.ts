import { type Cell, contains, formatCell, type Grid, type Size } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import type { Zone } from "../settings/index.ts";
import type { MissionSpec } from "./opening.ts";
import { defaultRobotName } from "./starts.ts";

type KeepOuts = NonNullable<MissionSpec["keepOuts"]>;

/** Gives zone1, zone2, … in turn, and skips the names that are taken. */
export function zoneNamer(taken: { has(name: string): boolean }): () => string {
  let number = 0;
  return () => {
    while (taken.has(`zone${++number}`));
    return `zone${number}`;
  };
}

/** Checks the zones, and names those that have no name. */
export function keepOutsOf(zones: readonly Zone[], size: Size): KeepOuts {
  const nextName = zoneNamer(new Set(zones.map(({ name }) => name)));
  return zones.map(({ name, from, to }, index) => {
    const outside = [from, to].find((corner) => !contains(size, ...corner));
    if (outside === undefined) return { zone: name ?? nextName(), from, to };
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
      source: ["starts", index],
      place: `robot ${names[index] ?? defaultRobotName(index)}`,
      problem: `${formatCell(start)} lies in the keep-out zone ${quoted(zone.zone)}`,
      advice: "Move the start, or the zone",
    });
  });
}
