import type { Grid } from "../../core/grid/index.ts";
import { Barrier, inService, type MissionState, type Robot } from "../../mission/state/index.ts";
import { type Canvas, type Look, picture } from "./picture.ts";

// Walls are often one cell thick, and would vanish from a scaled picture if they weighed no more than floor.
export const HOLE: Look = { glyph: "##", colour: 244, weight: 2.5 };
const KEEP_OUT: Look = { glyph: "//", colour: 52, weight: 1.5 };
export const UNKNOWN: Look = { glyph: "  ", colour: 234, weight: 1 };
export const FREE: Look = { glyph: ". ", colour: 237, weight: 1 };
const COVERED: readonly Look[] = [32, 172, 35, 133, 37, 142, 167, 62].map((colour) => ({
  glyph: "::",
  colour,
  weight: 1,
}));

/** What the characters of a picture without colour mean. */
export const MISSION_LEGEND = ":: covered   . seen   ## hole   // keep-out   @1 robot   !1 out of service";

export const drawGrid = (grid: Grid, canvas: Canvas): string[] =>
  picture({ ...grid, lookOf: (cell) => (grid.blocked[cell] === 1 ? HOLE : FREE), marks: new Map() }, canvas);

/** What the fleet knows, scaled to fit. Each sector's covered cells have a colour of their own. */
export function drawMission(state: MissionState, canvas: Canvas): string[] {
  const lookOf = (cell: number): Look => {
    const barriers = state.barriers[cell]!;
    if (barriers & Barrier.keepOut) return KEEP_OUT;
    if (barriers & (Barrier.hole | Barrier.prior)) return HOLE;
    if (state.covered[cell] === 1) return COVERED[state.owner[cell]! % COVERED.length]!;
    return state.sensed[cell] === 1 || state.priorFree?.[cell] === 1 ? FREE : UNKNOWN;
  };
  const marks = new Map(state.robots.map((robot) => [robot.cell, lookOfRobot(robot)]));
  return picture({ ...state.area, lookOf, marks }, canvas);
}

function lookOfRobot(robot: Robot): Look {
  const working = inService(robot) || robot.status === "locating";
  const sign = working ? "@" : "!";
  return { glyph: sign + (robot.index < 9 ? robot.index + 1 : sign), colour: working ? 231 : 196, weight: Infinity };
}
