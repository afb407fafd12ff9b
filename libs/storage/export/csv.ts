import { type Area, type Cell, centreOf } from "../../core/grid/index.ts";
import type { MissionEvent } from "../../mission/events/index.ts";
import { newsOfPatch } from "../../review/explain/index.ts";
import { momentsOf, type Snapshot } from "./snapshot.ts";

const HEADINGS = "seq,seconds,type,robot,x,y,x_metres,y_metres,source,cause,data\n";

/**
 * Where a spreadsheet would begin a formula. One that expects semicolons or tabs cuts a row there, inside our quotes
 * too, so those count as a cell's start. Some take the full-width signs for the plain ones.
 */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])/g;

function textField(text: string): string {
  const inert = text.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** With its semicolons escaped, JSON needs no apostrophe and so keeps its meaning. */
const jsonField = (value: unknown): string => textField(JSON.stringify(value).replaceAll(";", "\\u003b"));

/** `Number` keeps the text of a damaged record out of a column that is not guarded. */
const numberField = (value: number): number => Math.round(Number(value) * 1e6) / 1e6;

function robotOf(event: MissionEvent): string {
  if (event.type === "HoleDetected" || event.type === "HoleCleared") return event.by;
  if (event.type === "WorkHandedOver") return event.to;
  return "robot" in event ? event.robot : "";
}

function cellOf(event: MissionEvent): Cell | undefined {
  if (event.type === "RobotAdded") return event.start;
  return "cell" in event ? event.cell : "route" in event ? event.route.at(-1) : undefined;
}

/** A patch means nothing to a spreadsheet, and can be longer than one of its cells holds. */
function withoutPatch(area: Area, data: object): object {
  const { scan, cells, ...rest } = data as { scan?: string; cells?: string };
  const patch = scan ?? cells;
  return patch === undefined ? data : { ...rest, ...newsOfPatch(area, patch) };
}

/** One row for each event. */
export function* csvLines(snapshot: Snapshot): Generator<string> {
  yield HEADINGS;
  for (const { state, entry } of momentsOf(snapshot)) {
    const { type, ...data } = entry.event;
    const cell = cellOf(entry.event);
    const point = cell && centreOf(state.area, cell);
    const place = cell && point ? [cell[0], cell[1], point.x, point.y].map(numberField) : ["", "", "", ""];
    const seconds = numberField((entry.atMs - state.createdAtMs) / 1000);
    const what = `${textField(type)},${textField(robotOf(entry.event))},${place.join(",")}`;
    yield `${entry.seq},${seconds},${what},${textField(entry.source)},${numberField(entry.cause)},${jsonField(state.floor ? withoutPatch(state.area, data) : data)}\n`;
  }
}
