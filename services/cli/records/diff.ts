import { existsSync } from "node:fs";
import { type Cell, formatCell } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import {
  changesBetween,
  linesUp,
  type MapChanges,
  placeOn,
  type Survey,
} from "../../../libs/mission/sensed-map/index.ts";
import { formatM2, squareMetresOf } from "../../../libs/mission/status/index.ts";
import { changesLegend, drawChanges } from "../../../libs/review/terminal-map/index.ts";
import { decodeTextLoosely, readBytes } from "../../../libs/storage/read-file/index.ts";
import type { Outcome } from "../framework/command.ts";
import { inWorldOf, loadSource, type SurveySource } from "../inputs/surveys.ts";
import { canvasOf, isTerminal, PLAIN_CANVAS } from "../output/canvas.ts";
import { type Spot, spotsOf } from "./changed-spots.ts";

interface DiffOptions {
  readonly before: string;
  readonly after: string;
  readonly data: string;
  readonly json: boolean;
}

interface FloorChanges {
  readonly comparedM2: number;
  readonly appeared: readonly Spot[];
  readonly vanished: readonly Spot[];
}

const MOST_LISTED = 20;
const MOST_SPOTS = 5;

export async function diffMissions(options: DiffOptions): Promise<Outcome> {
  const [a, b] = await loadBoth(options);
  const [before, after] = onOneGrid(a, b);
  const changes = changesBetween(before, after);
  const { appeared, vanished, compared } = changes;
  const [from, to] = [a, b].map(({ name, mission }) => mission?.id ?? name) as [string, string];
  const floor = a.isFloor || b.isFloor ? floorChanges(after, changes) : undefined;
  const fitted = canvasOf(process.stdout, floor ? 12 : 7);
  const { columns, rows } = floor ? PLAIN_CANVAS : { columns: 2 * after.width, rows: after.height };
  const canvas = isTerminal(process.stdout) ? fitted : { ...fitted, columns, rows };
  const lines = [
    ...(options.json ? [] : drawChanges(before, after, changes, canvas, floor !== undefined)),
    canvas.colour ? "Red: appeared. Green: vanished. Dark: not seen by both" : changesLegend(floor !== undefined),
    `From ${printable(from)} to ${printable(to)}, in the ${floor ? formatM2(floor.comparedM2) : count(compared, "cell")} that both saw:`,
    ...(floor
      ? [...spotLines(floor.appeared, "appeared"), ...spotLines(floor.vanished, "vanished")]
      : [listed(appeared, "appeared"), listed(vanished, "vanished")]),
  ];
  const { width, height, cellMetres, origin } = after;
  const area = { width, height, cellMetres, origin };
  return { json: { from, to, area, compared, appeared, vanished, ...(floor && { floor }) }, text: lines.join("\n") };
}

/** The pixels of a ROS map are joined into the other side's cells, unless they are the cells of a mission already. */
async function loadBoth({ before, after, data }: DiffOptions): Promise<[SurveySource, SurveySource]> {
  const [isBeforeLoose, isAfterLoose] = await Promise.all([lacksCellSize(before), lacksCellSize(after)]);
  const first = await loadSource(isBeforeLoose ? after : before, data, undefined);
  const cellMetres = first.placed && (isBeforeLoose || isAfterLoose) ? first.survey.cellMetres : undefined;
  const second = await loadSource(isBeforeLoose ? before : after, data, cellMetres);
  return isBeforeLoose ? [second, first] : [first, second];
}

async function lacksCellSize(name: string): Promise<boolean> {
  if (!/\.ya?ml$/i.test(name) || !existsSync(name)) return false;
  return !/^cell_metres:/m.test(decodeTextLoosely(await readBytes(name), name));
}

/** Cells that only overlap would show every wall as moved, so such grids are refused. */
function onOneGrid(a: SurveySource, b: SurveySource): [before: Survey, after: Survey] {
  const after = b.placed ? b.survey : inWorldOf(a.survey, a.name, b);
  const before = inWorldOf(after, b.name, a);
  if (linesUp(after, before)) return [placeOn(after, before), after];
  throw new InputError({
    source: a.name,
    problem: `its cells do not line up with those of ${b.name}`,
    advice: "Compare missions with the same cell size and yaw, whose origins are whole cells apart",
  });
}

function listed(cells: readonly Cell[], verb: string): string {
  const more = cells.length > MOST_LISTED ? ` and ${count(cells.length - MOST_LISTED)} more (--json lists all)` : "";
  const some = cells.slice(0, MOST_LISTED).map(formatCell).join(" ");
  return `${count(cells.length, "hole")} ${verb}${cells.length === 0 ? "" : `: ${some}${more}`}`;
}

const floorChanges = (area: Survey, { appeared, vanished, compared }: MapChanges): FloorChanges => ({
  comparedM2: squareMetresOf(area, compared),
  appeared: spotsOf(area, appeared),
  vanished: spotsOf(area, vanished),
});

const spotLines = (spots: readonly Spot[], verb: string): string[] => [
  `${count(spots.length, "obstacle")} ${verb}${spots.length === 0 ? "" : ":"}`,
  ...spots
    .slice(0, MOST_SPOTS)
    .map(({ x, y, width, height }) => `  ${width}×${height} m at (${x.toFixed(2)}, ${y.toFixed(2)}) m`),
  ...(spots.length > MOST_SPOTS ? [`  and ${count(spots.length - MOST_SPOTS)} more (--json lists all)`] : []),
];
