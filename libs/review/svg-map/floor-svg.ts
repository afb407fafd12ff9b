import { type Cell, cellAt, indexOf } from "../../core/grid/index.ts";
import { duration } from "../../core/text/index.ts";
import { Barrier, type Floor, hasEnded, type MissionState } from "../../mission/state/index.ts";
import { floorResultOf, formatM2, formatMetres, formatShare } from "../../mission/status/index.ts";
import { type Box, knownBox } from "../known-box/index.ts";
import { floorGround, isInReach, SWEPT_OPACITY } from "./floor-ground.ts";
import { floorAxes, scaleBar } from "./floor-scale.ts";
import { type KeyItem, keyOf, robotMarks, square } from "./legend.ts";
import { escapeMarkup, MAP_PIXELS, MARGIN_PIXELS, short, svgDocument, type SvgOptions } from "./markup.ts";
import { colourOf, FLOOR_INK, INK, ROBOT_COLOURS } from "./palette.ts";
import type { Tracks } from "./tracks.ts";

const BORDER_METRES = 0.3;
const LARGEST_METRE_PIXELS = 200;
const [HEADING_PIXELS, LEFT_PIXELS, FOOT_PIXELS] = [26, 40, 30];

/** The known part of a floor, with what was swept and missed, and with bodies to scale. */
export function floorSvg(
  state: MissionState,
  floor: Floor,
  tracks: Tracks,
  { paths = true, rings = [] }: SvgOptions,
): string {
  const { area } = state;
  const box = knownBox(state, Math.ceil(BORDER_METRES / area.cellMetres));
  const scale = short(Math.min(LARGEST_METRE_PIXELS * area.cellMetres, MAP_PIXELS / Math.max(box.width, box.height)));
  const [left, top] = [MARGIN_PIXELS + LEFT_PIXELS, MARGIN_PIXELS + HEADING_PIXELS];
  const key = keyOf(keyItems(state), MAP_PIXELS);
  const keyTop = Math.ceil(top + box.height * scale + FOOT_PIXELS);
  return svgDocument(state.created.name, left + MAP_PIXELS + MARGIN_PIXELS, keyTop + key.heightPixels + MARGIN_PIXELS, [
    `<text x="${left}" y="${top - 12}">${escapeMarkup(heading(state))}</text>`,
    `<g transform="translate(${left + MAP_PIXELS} ${top - 12})">${scaleBar(area, scale)}</g>`,
    `<g transform="translate(${short(left + (MAP_PIXELS - box.width * scale) / 2)} ${top})">`,
    ...floorAxes(area, box, scale),
    `<g transform="scale(${scale})">`,
    ...floorGround(state, tracks.coverers, box, scale),
    `<g transform="${onCentres(box)}" fill="none" stroke-linecap="round" stroke-linejoin="round">`,
    ...(paths ? lines(state, floor, tracks, scale) : []),
    ...bodies(state, tracks, floor, rings, scale),
    "</g></g></g>",
    `<g transform="translate(${left} ${keyTop})">${key.markup}</g>`,
  ]);
}

/** Puts the point (x, y) on the centre of that pixel. */
const onCentres = ({ left, bottom, height }: Box): string => `matrix(1 0 0 -1 ${0.5 - left} ${bottom + height - 0.5})`;

function heading(state: MissionState): string {
  const { sweptM2, share } = floorResultOf(state);
  const time = duration(state.atMs - state.createdAtMs);
  const ending =
    state.phase === "completed"
      ? ""
      : hasEnded(state)
        ? `. The mission ${state.phase === "failed" ? "failed" : "was aborted"}`
        : " so far";
  return `Swept ${formatM2(sweptM2)}, ${formatShare(share)} of the known floor, in ${time}${ending}`;
}

function lines({ robots }: MissionState, floor: Floor, { floorLines }: Tracks, scale: number): string[] {
  const thickness = short(Math.min(1.1 / scale, floor.lane / 8));
  const dataOf = (line: readonly Cell[]): string =>
    line.length < 2
      ? ""
      : `M${line[0]!.join(" ")}l${line
          .slice(1)
          .map(([x, y], leg) => `${x - line[leg]![0]} ${y - line[leg]![1]}`)
          .join(" ")
          .replaceAll(" -", "-")}`;
  return robots.map(
    ({ index, name }) =>
      `<path class="path" stroke="${colourOf(index)}" stroke-width="${thickness}" stroke-opacity=".8" d="${(floorLines.get(name) ?? []).map(dataOf).join("")}"/>`,
  );
}

function bodies(
  { area, robots }: MissionState,
  { floorLines }: Tracks,
  { radius }: Floor,
  rings: readonly Cell[],
  scale: number,
): string[] {
  const circle = ([x, y]: Cell, size: number, paint: string, title: string): string =>
    `<circle cx="${x}" cy="${y}" r="${short(size)}" stroke-width="${short(1.5 / scale)}" ${paint}><title>${escapeMarkup(title)}</title></circle>`;
  const cross = ([x, y]: Cell): string =>
    `<path transform="translate(${x} ${y}) scale(${short(Math.max(radius, 5 / scale))})" d="M-1-1L1 1M1-1L-1 1" stroke="${INK.alarm}" stroke-width=".4"/>`;
  return [
    ...robots.map(({ index, name }) =>
      circle(floorLines.get(name)![0]![0]!, radius, `fill="#fff" stroke="${colourOf(index)}"`, `Start of ${name}`),
    ),
    ...robots.flatMap(({ index, name, cell, status }) => [
      circle(cellAt(area, cell), radius, `class="body" fill="${colourOf(index)}" stroke="${INK.text}"`, name),
      ...(status === "lost" || status === "withdrawn" ? [cross(cellAt(area, cell))] : []),
    ]),
    ...rings.map((cell) =>
      circle(
        cell,
        radius + 8 / scale,
        `fill="#ffe14d" fill-opacity=".7" stroke="${INK.alarm}"`,
        formatMetres(area, indexOf(area, cell)),
      ),
    ),
  ];
}

function keyItems(state: MissionState): KeyItem[] {
  const { robots, keepOuts, barriers } = state;
  const swept = (index: number): string =>
    `${square(colourOf(index), ` fill-opacity="${SWEPT_OPACITY}"`)}<path d="M0 7h14" stroke="${colourOf(index)}" stroke-width="1.5"/>`;
  const items: KeyItem[] =
    robots.length <= ROBOT_COLOURS.length
      ? robots.map(({ index, name }) => [swept(index), name])
      : [[swept(0), `swept (${robots.length} robots share ${ROBOT_COLOURS.length} colours)`]];
  const m2Of = (inReach: boolean): number =>
    floorResultOf(state).missed.reduce((sum, { why, m2 }) => sum + (isInReach(why) === inReach ? m2 : 0), 0);
  if (hasEnded(state) && m2Of(true) > 0) items.push([square(FLOOR_INK.missed), `missed, ${formatM2(m2Of(true))}`]);
  if (m2Of(false) > 0) items.push([square(FLOOR_INK.outOfReach), `missed and out of reach, ${formatM2(m2Of(false))}`]);
  items.push([square(INK.free), hasEnded(state) ? "edge" : "not swept"], [square(INK.hole), "obstacle"]);
  if (barriers.some((bits) => (bits & Barrier.prior) !== 0))
    items.push([square(FLOOR_INK.priorWall), "obstacle of the prior map"]);
  items.push([square(FLOOR_INK.unseen), "not seen"]);
  if (keepOuts.size > 0)
    items.push([
      `<path d="M1 1h12v12H1z" fill="none" stroke="${INK.keepOut}" stroke-width="2" stroke-dasharray="4"/>`,
      "keep-out zone",
    ]);
  return [...items, ...robotMarks(state)];
}
