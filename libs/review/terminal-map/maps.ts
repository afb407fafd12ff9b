import type { Grid } from "../../core/grid/index.ts";
import { Barrier, inService, type MissionState, type Robot } from "../../mission/state/index.ts";
import { knownBox } from "../known-box/index.ts";
import { type Canvas, type CellStyle, drawCells } from "./draw-cells.ts";
import { drawPixels } from "./draw-pixels.ts";

// Walls are often one cell thick, and would vanish from a scaled picture if they weighed no more than floor.
export const HOLE: CellStyle = { glyph: "##", colour: 244, weight: 2.5 };
const KEEP_OUT: CellStyle = { glyph: "//", colour: 52, weight: 1.5 };
export const UNKNOWN: CellStyle = { glyph: "  ", colour: 234, weight: 1 };
export const FREE: CellStyle = { glyph: ". ", colour: 237, weight: 1 };
const COVERED: readonly CellStyle[] = [32, 172, 35, 133, 37, 142, 167, 62].map((colour) => ({
  glyph: "::",
  colour,
  weight: 1,
}));

/** What the characters of a picture without colour mean. */
export const missionLegend = ({ floor }: MissionState): string =>
  `:: ${floor ? "swept" : "covered"}   . seen   ## ${floor ? "obstacle" : "hole"}   // keep-out   @1 robot   !1 out of service`;

export const drawGrid = (grid: Grid, canvas: Canvas): string[] =>
  drawCells({ ...grid, styleOf: (cell) => (grid.blocked[cell] === 1 ? HOLE : FREE), marks: new Map() }, canvas);

/** What the fleet knows, scaled to fit. Each sector's covered cells have a colour of their own. A floor is cropped. */
export function drawMission(state: MissionState, canvas: Canvas): string[] {
  const { area, floor, barriers, covered, owner, sensed, priorFree } = state;
  const { keepOut, hole, prior } = Barrier;
  const styleOf = (cell: number): CellStyle => {
    const bits = barriers[cell]!;
    if (bits & keepOut) return KEEP_OUT;
    if (bits & (hole | prior)) return HOLE;
    if (covered[cell] === 1) return COVERED[owner[cell]! % COVERED.length]!;
    return sensed[cell] === 1 || priorFree?.[cell] === 1 ? FREE : UNKNOWN;
  };
  const marks = new Map(state.robots.map((robot) => [robot.cell, styleOfRobot(robot)]));
  if (floor === undefined) return drawCells({ ...area, styleOf, marks }, canvas);
  const box = knownBox(state, 1);
  return drawPixels({ width: area.width, box, styleOf, line: HOLE, marks, markRadius: floor.radius }, canvas);
}

function styleOfRobot(robot: Robot): CellStyle {
  const working = inService(robot) || robot.status === "locating";
  const sign = working ? "@" : "!";
  return { glyph: sign + (robot.index < 9 ? robot.index + 1 : sign), colour: working ? 231 : 196, weight: Infinity };
}
