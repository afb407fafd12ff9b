import { centreOf } from "../../../libs/core/grid/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { formatPoint, type MissionSpec } from "../../../libs/mission/opening/index.ts";
import type { FloorSettings } from "../../../libs/mission/state/index.ts";
import { formatM2, formatShare, WHY_MISSED } from "../../../libs/mission/status/index.ts";
import { drawReach, floorReach, type Gap, REACH_LEGEND } from "../../../libs/review/floor-reach/index.ts";
import type { LoadedMap } from "../../../libs/storage/map-formats/index.ts";
import { canvasOf, isTerminal } from "../output/canvas.ts";
import { extentOf } from "../output/extent.ts";

const LISTED_GAPS = 6;

/** A file or a pipe has no size of its own. */
const PIPED = { columns: 120, rows: 400 };

export interface ShownReach {
  readonly json: object;
  readonly lines: readonly string[];
  readonly picture: () => string[];
}

/** What the mission's bodies can reach and sweep, and what they cannot and why. */
export function showReach(map: LoadedMap, spec: MissionSpec, floor: FloorSettings): ShownReach {
  const { name, area, grid, unknown } = map;
  const { kinds, gaps, ...figures } = floorReach(grid, area, floor, spec.robots);
  const { freeM2, sweepableM2, edgeM2, tooNarrowM2, notJoinedM2 } = figures;
  const { radiusMetres, toolMetres, marginMetres } = floor;
  const starts = spec.robots.map(({ start }) => centreOf(area, start));
  const from = spec.sectors === "nearest" ? starts.map(formatPoint).join(" and ") : "the largest region";
  const listed = gaps.slice(0, LISTED_GAPS);
  const row = (label: string, text: string): string => `  ${label.padEnd(11)}${text}`;
  const lines = [
    `${printable(name)}: ${extentOf(spec)} in pixels of ${area.cellMetres} m, with ${formatM2(freeM2)} of free floor`,
    `A body of radius ${radiusMetres} m, with a tool of ${toolMetres} m and a margin of ${marginMetres} m, from ${from}:`,
    row("Can sweep", `${formatM2(sweepableM2)}, ${formatShare(sweepableM2 / freeM2)} of the free floor`),
    row("Edge", `${formatM2(edgeM2)} too near obstacles for the tool`),
    ...(tooNarrowM2 > 0 ? [row("Too narrow", `${formatM2(tooNarrowM2)} ${WHY_MISSED["too-narrow"]}`)] : []),
    ...listed.map((gap) => row("", `  ${sentenceOf(gap)}`)),
    ...(gaps.length > listed.length
      ? [row("", `  and ${count(gaps.length - listed.length)} more, which --json lists`)]
      : []),
    ...(notJoinedM2 > 0 ? [row("Not joined", `${formatM2(notJoinedM2)} to which no free floor leads`)] : []),
  ];
  const picture = (): string[] => {
    const fitted = canvasOf(process.stdout, lines.length + 3);
    const canvas = isTerminal(process.stdout) ? fitted : { ...fitted, ...PIPED };
    const legend = REACH_LEGEND[canvas.colour ? "colour" : "plain"];
    return [...drawReach(spec, { kinds, gaps: listed }, unknown, canvas), legend];
  };
  const places = gaps.map(({ x, y, m2, largestRadiusMetres }) => ({ x, y, m2, largestRadiusMetres }));
  return { json: { radiusMetres, toolMetres, marginMetres, starts, ...figures, gaps: places }, lines, picture };
}

function sentenceOf(gap: Gap): string {
  const { m2, largestRadiusMetres: radius } = gap;
  const passes = radius > 0 ? `a radius of ${radius} m would pass` : "no body with this margin would pass";
  return `${formatM2(m2)} by the gap at ${formatPoint(gap)}, which ${passes}`;
}
