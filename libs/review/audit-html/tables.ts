import { count, duration } from "../../core/text/index.ts";
import { floorLines, type FloorResult, formatM2 } from "../../mission/status/index.ts";
import { type AuditResult, checkLines, type Note } from "../audit/index.ts";
import { colourOf } from "../svg-map/index.ts";
import { type Html, markup } from "./html.ts";

/** With one decimal while it is small. */
export const amount = (value: number): string =>
  value < 100 ? String(Number(value.toFixed(1))) : count(Math.round(value));

export const checksTable = (result: AuditResult): Html =>
  markup`<table>${checkLines(result).map(
    ({ title, verdict, text }) =>
      markup`<tr><td class="narrow">${title}</td><td class="narrow ${verdict}">${verdict}</td><td>${text}</td></tr>\n`,
  )}</table>`;

export const eventsTable = (items: readonly Note[]): Html =>
  markup`<table><tr><th class="narrow number">Event</th><th class="narrow">Kind</th><th>What the record shows</th></tr>
${items.map(
  (item) =>
    markup`<tr><td class="number">${item.seq}</td><td class="narrow">${item.kind}</td><td>${item.message}${item.count > 1 && markup` <span class="soft">And ${count(item.count - 1)} more of this kind.</span>`}</td></tr>\n`,
)}</table>`;

export const floorTable = (floor: FloorResult): Html =>
  markup`<table>${floorLines(floor).map(
    ([label, text]) => markup`<tr><td class="narrow">${label}</td><td>${text}</td></tr>\n`,
  )}</table>`;

export function robotsTable({ robots, covered, floor }: AuditResult): Html {
  const most = Math.max(1, ...robots.map((robot) => robot.covered));
  const headings = [
    floor ? "Area" : "Cells",
    "Share",
    "Distance",
    "Turns",
    "Waiting",
    ...(floor ? [] : ["Holes found"]),
  ];
  const rows = robots.map((robot, index) => {
    const colour = colourOf(index);
    const figures = [
      robot.sweptM2 === undefined ? count(robot.covered) : formatM2(robot.sweptM2),
      `${((100 * robot.covered) / Math.max(1, covered)).toFixed(1)}%`,
      `${amount(robot.distanceMetres)} m`,
      count(robot.turns),
      robot.waitingSeconds < 60 ? `${amount(robot.waitingSeconds)} s` : duration(robot.waitingSeconds * 1000),
      ...(floor ? [] : [count(robot.finds)]),
    ];
    return markup`<tr><td class="name"><span class="dot" style="background:${colour}"></span>${robot.name}${robot.status !== "active" && markup` <span class="soft">(${robot.status})</span>`}</td>
<td class="share"><span style="width:${((100 * robot.covered) / most).toFixed(1)}%;background:${colour}"></span></td>
${figures.map((figure) => markup`<td class="number">${figure}</td>`)}</tr>\n`;
  });
  return markup`<div class="scroll"><table><tr><th>Robot</th><th>${floor ? "Swept" : "Covered"} first</th>${headings.map((heading) => markup`<th class="number">${heading}</th>`)}</tr>
${rows}</table></div>`;
}
