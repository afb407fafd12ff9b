import { type Cell, cellAt } from "../../core/grid/index.ts";
import { Barrier, type MissionState } from "../../mission/state/index.ts";
import { floorSvg } from "./floor-svg.ts";
import { legendOf } from "./legend.ts";
import { escapeMarkup, MAP_PIXELS, MARGIN_PIXELS, short, svgDocument, type SvgOptions } from "./markup.ts";
import { colourOf, INK, ROBOT_COLOURS } from "./palette.ts";
import { cellShapes, stepShapes } from "./shapes.ts";
import type { Tracks } from "./tracks.ts";

const LARGEST_CELL_PIXELS = 48;
const AXIS_PIXELS = 32;

const colourKind = (robotNumber: number): number => robotNumber && ((robotNumber - 1) % ROBOT_COLOURS.length) + 1;

/** The map as the fleet knows it, with the robots' paths: a whole SVG document, which may also stand inside HTML. */
export function missionSvg(state: MissionState, tracks: Tracks, options: SvgOptions = {}): string {
  if (state.floor !== undefined) return floorSvg(state, state.floor, tracks, options);
  const { paths = true, rings = [] } = options;
  const { width, height } = state.area;
  const scale = short(Math.min(LARGEST_CELL_PIXELS, MAP_PIXELS / Math.max(width, height)));
  const left = MARGIN_PIXELS + AXIS_PIXELS;
  const legend = legendOf(state, MAP_PIXELS);
  const legendTop = Math.ceil(MARGIN_PIXELS + height * scale + AXIS_PIXELS);
  const [across, down] = [left + MAP_PIXELS + MARGIN_PIXELS, legendTop + legend.heightPixels + MARGIN_PIXELS];
  return svgDocument(state.created.name, across, down, [
    `<g transform="translate(${short(left + (MAP_PIXELS - width * scale) / 2)} ${MARGIN_PIXELS})">`,
    ...axes(state, scale),
    `<g transform="scale(${scale})">`,
    ...ground(state, tracks),
    `<g transform="translate(.5 .5)" fill="none" stroke-linecap="round">`,
    ...(paths ? lines(state, tracks, scale) : []),
    ...marks(state, rings, scale),
    "</g></g></g>",
    `<g transform="translate(${left} ${legendTop})">${legend.markup}</g>`,
  ]);
}

function axes({ area: { width, height } }: MissionState, scale: number): string[] {
  const every = 2 ** Math.max(0, Math.ceil(Math.log2(44 / scale)));
  const ticks = (cells: number): number[] => Array.from({ length: Math.ceil(cells / every) }, (_, i) => i * every);
  return [
    `<g font-size="11" fill="${INK.softText}">`,
    ...ticks(width).map(
      (x) => `<text x="${short((x + 0.5) * scale)}" y="${short(height * scale + 15)}" text-anchor="middle">${x}</text>`,
    ),
    ...ticks(height).map(
      (y) => `<text x="-6" y="${short((height - y - 0.5) * scale + 4)}" text-anchor="end">${y}</text>`,
    ),
    "</g>",
    `<rect width="${short(width * scale)}" height="${short(height * scale)}" fill="none" stroke="${INK.rule}" stroke-width="2"/>`,
  ];
}

function ground({ area, barriers, sensed }: MissionState, { coverers }: Tracks): string[] {
  const isHole = (cell: number): boolean => (barriers[cell]! & Barrier.hole) !== 0;
  const [, free = "", holes = ""] = cellShapes(area, (cell) => (isHole(cell) ? 2 : sensed[cell]!));
  const [, keptOut = ""] = cellShapes(area, (cell) => Math.sign(barriers[cell]! & Barrier.keepOut));
  return [
    '<g shape-rendering="crispEdges">',
    `<rect width="${area.width}" height="${area.height}" fill="${INK.unseen}"/>`,
    `<path class="free" fill="${INK.free}" d="${free}"/>`,
    ...cellShapes(area, (cell) => colourKind(coverers[cell]!)).flatMap(
      (shape, kind) => `<path class="covered" fill="${colourOf(kind - 1)}" fill-opacity=".24" d="${shape}"/>`,
    ),
    `<path class="holes" fill="${INK.hole}" d="${holes}"/>`,
    `<path class="keep-out" fill="${INK.keepOut}" fill-opacity=".35" d="${keptOut}"/>`,
    "</g>",
  ];
}

function lines({ area }: MissionState, { firstOnStep }: Tracks, scale: number): string[] {
  const thickness = short(Math.min(0.3, 3 / scale));
  return stepShapes(area, (cell, direction) => colourKind(firstOnStep[4 * cell + direction]!)).flatMap(
    (shape, kind) => `<path class="path" stroke="${colourOf(kind - 1)}" stroke-width="${thickness}" d="${shape}"/>`,
  );
}

function marks({ area, robots, sectors }: MissionState, rings: readonly Cell[], scale: number): string[] {
  const radius = short(Math.max(0.28, 5 / scale));
  const circle = ([x, y]: Cell, size: number, paint: string, title: string): string =>
    `<circle cx="${x}" cy="${area.height - 1 - y}" r="${short(size)}" stroke-width="${short(radius / 2.5)}" ${paint}><title>${escapeMarkup(title)}</title></circle>`;
  const cross = ([x, y]: Cell): string =>
    `<path transform="translate(${x} ${area.height - 1 - y}) scale(${radius})" d="M-1-1L1 1M1-1L-1 1" stroke="${INK.alarm}" stroke-width=".6"/>`;
  return [
    // Sectors pass between robots, but keep their numbers and their start cells.
    ...robots.map(({ index, name }) =>
      circle(cellAt(area, sectors[index]!.home), radius, `fill="#fff" stroke="${colourOf(index)}"`, `Start of ${name}`),
    ),
    ...robots.map(({ index, name, cell, status }) =>
      status === "lost" || status === "withdrawn"
        ? cross(cellAt(area, cell))
        : circle(cellAt(area, cell), radius, `fill="${colourOf(index)}" stroke="${INK.text}"`, name),
    ),
    ...rings.map((cell) =>
      circle(cell, 2.6 * radius, `fill="#ffe14d" fill-opacity=".7" stroke="${INK.alarm}"`, `(${cell.join(",")})`),
    ),
  ];
}
