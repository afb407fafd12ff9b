import { existsSync } from "node:fs";
import { type Cell, formatCell } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { changesBetween, linesUp, placeOn, type Survey } from "../../../libs/mission/sensed-map/index.ts";
import { CHANGES_LEGEND, drawChanges } from "../../../libs/review/terminal-map/index.ts";
import { decodeTextLoosely, readBytes } from "../../../libs/storage/read-file/index.ts";
import type { Outcome } from "../framework/command.ts";
import { inWorldOf, loadSource, type SurveySource } from "../inputs/surveys.ts";
import { canvasOf, isTerminal } from "../output/canvas.ts";

interface DiffOptions {
  readonly before: string;
  readonly after: string;
  readonly data: string;
  readonly json: boolean;
}

const MOST_LISTED = 20;

export async function diffMissions(options: DiffOptions): Promise<Outcome> {
  const [a, b] = await loadBoth(options);
  const [before, after] = onOneGrid(a, b);
  const changes = changesBetween(before, after);
  const { appeared, vanished, compared } = changes;
  const [from, to] = [a, b].map(({ name, mission }) => mission?.id ?? name) as [string, string];
  const fitted = canvasOf(process.stdout, 7);
  const canvas = isTerminal(process.stdout) ? fitted : { ...fitted, columns: 2 * after.width, rows: after.height };
  const lines = [
    ...(options.json ? [] : drawChanges(before, after, changes, canvas)),
    canvas.colour ? "Red: appeared. Green: vanished. Dark: not seen by both" : CHANGES_LEGEND,
    `From ${printable(from)} to ${printable(to)}, in the ${count(compared, "cell")} that both saw:`,
    listed(appeared, "appeared"),
    listed(vanished, "vanished"),
  ];
  const { width, height, cellMetres, origin } = after;
  const area = { width, height, cellMetres, origin };
  return { json: { from, to, area, compared, appeared, vanished }, text: lines.join("\n") };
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
