import { indexOf } from "../../../../libs/core/grid/index.ts";
import { Barrier, type Floor, hasEnded, inService, type MissionState } from "../../../../libs/mission/state/index.ts";
import { FATES, fatesOf } from "../../../../libs/mission/status/index.ts";
import type { CellPose, Scene } from "../../../../libs/review/playback/index.ts";
import type { Box } from "../map/camera.ts";
import { colourOf, cssOf, floorShadesOf, type Palette, pixelOf, shadesOf } from "../map/palette.ts";
import { type Sheet, stroke } from "../map/sheet.ts";
import { lineToCell } from "./layers.ts";

export interface GroundOptions {
  readonly colours: Palette;
  readonly heat: boolean;
  readonly sectors: boolean;
  /** By how many pixels walls are thickened. */
  readonly thickening: number;
}

/** Paints the pixels of a box. Swept floor has the colour of the robot that swept it. */
export function paintFloor(
  pixels: Int32Array,
  scene: Scene,
  box: Box,
  { colours, heat, sectors }: GroundOptions,
): void {
  const { state, coverers, visits } = scene;
  const { barriers, sensed, owner, priorFree, area } = state;
  const shades = floorShadesOf(colours);
  const swept = colours.robots.map((tint) => shadesOf(colours, tint).covered);
  const passes = colours.heat.map((colour) => pixelOf(colour));
  const bySector = state.sectors.map(({ robot }) =>
    sectors ? floorShadesOf(colours, colourOf(colours, robot.index)) : shades,
  );
  const fates = hasEnded(state) ? fatesOf(state) : undefined;
  const isMiss = FATES.map((fate) => fate !== undefined && fate !== "swept" && fate !== "edge");
  const shadeOf = (cell: number): number => {
    const barrier = barriers[cell]!;
    if (barrier & Barrier.hole) return shades.obstacle;
    if (barrier & Barrier.prior) return shades.priorBlocked;
    if (barrier & Barrier.wreck && fates === undefined) return shades.wreck;
    if (coverers[cell])
      return heat ? passes[Math.min(visits[cell]! || 1, 4) - 1]! : swept[(coverers[cell]! - 1) % swept.length]!;
    if (fates !== undefined && isMiss[fates[cell]!]) return shades.missed;
    const open = bySector[owner[cell]!]!;
    return sensed[cell] ? open.free : priorFree?.[cell] ? open.priorFree : open.unseen;
  };
  for (let y = box.bottom; y <= box.top; y++)
    for (let cell = y * area.width + box.left, end = y * area.width + box.right; cell <= end; cell++)
      pixels[cell] = shadeOf(cell);
}

/** From afar, a wall of one pixel would vanish. It grows only into what is unseen, so it hides no floor. */
export function thickenWalls(pixels: Int32Array, state: MissionState, box: Box, by: number): void {
  const { barriers, sensed, priorFree, area } = state;
  const spread = (from: number, x: number, y: number): void => {
    const cell = y * area.width + x;
    const isInBox = x >= box.left && x <= box.right && y >= box.bottom && y <= box.top;
    if (isInBox && sensed[cell] === 0 && !priorFree?.[cell]) pixels[cell] = pixels[from]!;
  };
  for (let y = box.bottom; y <= box.top; y++)
    for (let x = box.left, cell = y * area.width + x; x <= box.right; x++, cell++) {
      if ((barriers[cell]! & Barrier.hole) === 0) continue;
      for (let step = -by; step <= by; step++) {
        spread(cell, x + step, y);
        spread(cell, x, y + step);
      }
    }
}

/** The log has a leg's sweep only at its end. Without this, the swept floor would follow a robot in jumps. */
export function drawLegsUnderWay(sheet: Sheet, state: MissionState, floor: Floor, places: readonly CellPose[]): void {
  const { pen, camera, colours } = sheet;
  for (const { index, cell } of state.robots.filter(inService)) {
    pen.beginPath();
    lineToCell(sheet, cell);
    pen.lineTo(camera.x(places[index]!.x), camera.y(places[index]!.y));
    // A wider stroke could pass over a wall.
    const width = 2 * Math.min(floor.toolReach, floor.reach) * camera.scale;
    stroke(sheet, cssOf(shadesOf(colours, colourOf(colours, index)).covered), width);
  }
}

/** The fleet shares these, so that a frame's cost has a limit. */
const PLANNED_LEGS = 400;

/** A solid line for the legs that are granted, and a dotted one for the rest of the plan. */
export function drawLegs(sheet: Sheet, { state, routes, driven }: Scene, places: readonly CellPose[]): void {
  const { pen, camera, colours } = sheet;
  const most = Math.ceil(PLANNED_LEGS / state.robots.length);
  for (const { index, granted, cell } of state.robots.filter(inService)) {
    pen.beginPath();
    pen.moveTo(camera.x(places[index]!.x), camera.y(places[index]!.y));
    for (const waypoint of granted) lineToCell(sheet, waypoint);
    stroke(sheet, colours.ink, 2);
    const first = (driven[index] ?? 0) + granted.length;
    pen.beginPath();
    lineToCell(sheet, granted.at(-1) ?? cell);
    for (const waypoint of routes[index]?.slice(first, first + most) ?? [])
      lineToCell(sheet, indexOf(state.area, waypoint));
    stroke(sheet, colours.ink, 1.25, [1, 4]);
  }
}
