import type { Laser } from "./messages.ts";

/** The fault of a bridge that cannot drive a floor mission. */
export const GRID_MISSIONS_ONLY = "this is a floor mission, and its bridge drives only grid missions";

/** No robot steers more finely than this, even where the mission has no margin. */
const LEAST_TOLERANCE_METRES = 0.001;

/** Half the margin, since two robots that pass each other share one margin between them. */
export const toleranceOf = (marginMetres: number): number => Math.max(marginMetres / 2, LEAST_TOLERANCE_METRES);

/**
 * The length against which errors of position are measured. On a grid it is the cell. On a floor, 0.45 of it is the
 * margin, unless pixels are too coarse for that: a robot that halts may be 0.71 pixels from the nearest centre.
 */
export const gaugeMetres = (cellMetres: number, floor: { readonly marginMetres: number } | undefined): number =>
  floor === undefined ? cellMetres : Math.max(floor.marginMetres / 0.45, 2.4 * cellMetres);

/** Calls `visit` with each beam that says something: its direction in the world frame, and how far it went unhindered. */
export function eachBeam(laser: Laser, visit: (yaw: number, metres: number, hit: boolean) => void): void {
  const { pose, angleMin, angleIncrement, rangeMin, rangeMax } = laser;
  laser.ranges.forEach((metres, index) => {
    if (metres !== null && metres > 0 && metres >= rangeMin && metres <= rangeMax)
      visit(pose.yaw + angleMin + index * angleIncrement, metres, metres < rangeMax);
  });
}
