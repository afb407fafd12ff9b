import { indexOf } from "../../../../libs/core/grid/index.ts";
import { Barrier, inService, type MissionState } from "../../../../libs/mission/state/index.ts";
import type { PositionHistory, CellPose, Scene } from "../../../../libs/review/playback/index.ts";
import { colourOf, type Palette, pixelOf, shadesOf, wreckOf } from "../map/palette.ts";
import { boxOf, label, outline, type Sheet, stroke } from "../map/sheet.ts";

/** The fleet shares these, so that a frame's cost has a limit. */
const TRAIL_STEPS = 2000;
const ROUTE_STEPS = 2000;

/** A large fleet's lines on small cells are a blur. */
const isCrowded = ({ camera }: Sheet, { robots }: MissionState): boolean => camera.scale < 5 && robots.length > 64;

/** A covered cell has the colour of the robot that covered it, and any other that of the robot whose sector it is in. */
export function paintGround(
  pixels: Int32Array,
  { state, coverers, visits }: Scene,
  colours: Palette,
  heat: boolean,
): void {
  const { barriers, sensed, owner } = state;
  const shades = colours.robots.map((tint) => shadesOf(colours, tint));
  const bySector = state.sectors.map(({ robot }) => shades[robot.index % shades.length]!);
  const [hole, prior, unseen, free] = [colours.hole, colours.prior, colours.unseen, colours.sensed].map((each) =>
    pixelOf(each),
  );
  const wreck = wreckOf(colours);
  const heatPixels = [free!, ...colours.heat.map((each) => pixelOf(each))];
  for (let cell = 0; cell < pixels.length; cell++) {
    const barrier = barriers[cell]!;
    if (barrier & Barrier.hole) pixels[cell] = hole!;
    else if (barrier & Barrier.prior) pixels[cell] = prior!;
    else if (heat) pixels[cell] = sensed[cell] ? heatPixels[Math.min(visits[cell]!, 4)]! : unseen!;
    else if (barrier & Barrier.wreck) pixels[cell] = wreck;
    else if (coverers[cell]) pixels[cell] = shades[(coverers[cell]! - 1) % shades.length]!.covered;
    else pixels[cell] = sensed[cell] ? bySector[owner[cell]!]!.sensed : bySector[owner[cell]!]!.unseen;
  }
}

const DOTS_FROM_PIXELS = 14;

/** So that unseen ground differs from the rest by more than its shade. */
export function dotUnseen({ pen, camera, colours }: Sheet, { sensed, barriers, area }: MissionState): void {
  if (camera.scale < DOTS_FROM_PIXELS) return;
  const [from, to] = camera.corners;
  pen.fillStyle = colours.dots;
  for (let y = from[1]; y <= to[1]; y++)
    for (let x = from[0], cell = y * area.width + x; x <= to[0]; x++, cell++)
      if (sensed[cell] === 0 && (barriers[cell]! & Barrier.prior) === 0)
        pen.fillRect(Math.round(camera.x(x)) - 1, Math.round(camera.y(y)) - 1, 3, 3);
}

export function lineToCell({ pen, camera }: Sheet, cell: number): void {
  pen.lineTo(camera.x(cell % camera.area.width), camera.y(Math.floor(cell / camera.area.width)));
}

/** Lines of one pixel are far cheaper to draw than wider ones. */
const widthOf = ({ camera }: Sheet, share: number): number =>
  camera.scale < 8 ? 1 : Math.min(6, Math.max(1.5, camera.scale * share));

export function drawTrails(
  sheet: Sheet,
  state: MissionState,
  histories: readonly PositionHistory[],
  places: readonly CellPose[],
): void {
  const { pen, camera, colours } = sheet;
  if (isCrowded(sheet, state)) return;
  const length = Math.ceil(TRAIL_STEPS / state.robots.length);
  for (const { index, cell } of state.robots) {
    const [history, { x, y }] = [histories[index]!, places[index]!];
    if (!camera.isNear(x, y, (length + 1) * (state.floor?.longestLeg ?? 1))) continue;
    let reached = history.reachedBy(state.seq);
    // A marker that eases may not have come to its latest cell yet.
    const apart = (cell: number): number =>
      Math.hypot((cell % state.area.width) - x, Math.floor(cell / state.area.width) - y);
    if (!state.floor && reached > 1 && apart(history.cells[reached - 2]!) + apart(cell) < 1.2 && apart(cell) < 1)
      reached--;
    pen.beginPath();
    for (let at = Math.max(0, reached - length); at < reached; at++) lineToCell(sheet, history.cells[at]!);
    pen.lineTo(camera.x(x), camera.y(y));
    stroke(sheet, colourOf(colours, index), state.floor ? 1 : widthOf(sheet, 0.11));
  }
}

/** What is granted, and then the rest of the plan. */
export function drawRoutes(sheet: Sheet, { state, routes, driven }: Scene, places: readonly CellPose[]): void {
  const { pen, camera, colours } = sheet;
  if (isCrowded(sheet, state)) return;
  const length = Math.ceil(ROUTE_STEPS / state.robots.length);
  pen.beginPath();
  for (const robot of state.robots.filter(inService)) {
    const { index, granted } = robot;
    if (!camera.isNear(places[index]!.x, places[index]!.y, length + granted.length + 1)) continue;
    const planned = (routes[index] ?? [])
      .slice(driven[index], driven[index]! + length)
      .map((cell) => indexOf(state.area, cell));
    pen.moveTo(camera.x(places[index]!.x), camera.y(places[index]!.y));
    for (const cell of planned.length > granted.length ? planned : granted) lineToCell(sheet, cell);
  }
  const width = widthOf(sheet, 0.06);
  stroke(sheet, colours.ink, width, [width, width * 2.6]);
}

const HATCH_PIXELS = 10;

export function drawZones(sheet: Sheet, { keepOuts }: MissionState): void {
  const { pen, camera, colours } = sheet;
  for (const { zone, from, to } of keepOuts.values()) {
    const [left, top, width, height] = boxOf(sheet, from, to);
    pen.save();
    pen.beginPath();
    pen.rect(left, top, width, height);
    pen.clip();
    pen.beginPath();
    const [upper, lower] = [Math.max(top, 0), Math.min(top + height, camera.view.height)];
    for (let x = Math.max(left, 0); x < Math.min(left + width, camera.view.width) + lower - upper; x += HATCH_PIXELS) {
      pen.moveTo(x, upper);
      pen.lineTo(x - (lower - upper), lower);
    }
    stroke(sheet, colours.alarm, 1);
    pen.restore();
    outline(sheet, from, to, colours.alarm);
    if (width > 50 && height > 24) label(sheet, zone, left + width / 2, top + height / 2, colours.alarm);
  }
}
