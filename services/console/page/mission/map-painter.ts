import { cellAt, indexOf, type Size } from "../../../../libs/core/grid/index.ts";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { type Activity, activityOf } from "../../../../libs/mission/status/index.ts";
import type { Question } from "../../../../libs/review/explain/index.ts";
import type { CellPose, Playback } from "../../../../libs/review/playback/index.ts";
import type { Corners } from "../map/box-tool.ts";
import type { Box } from "../map/camera.ts";
import { curveToDraw, drawCurve, type DrawnCurve } from "../map/curve.ts";
import { focusOn } from "../map/focus.ts";
import { drawMarker, drawRing, isSwarm, type MarkerShape, nameMarker } from "../map/marker.ts";
import { drawCross } from "../map/metres.ts";
import { colourOf } from "../map/palette.ts";
import { outline, type Sheet } from "../map/sheet.ts";
import { drawLegs, drawLegsUnderWay } from "./floor-layers.ts";
import { Ground } from "./ground.ts";
import { dotUnseen, drawRoutes, drawTrails, drawZones } from "./layers.ts";
import type { Player } from "./player.ts";

export type Layer = "trails" | "routes" | "sectors" | "curve" | "heat";

interface PaintOptions {
  readonly layers: ReadonlySet<Layer>;
  readonly selected: Question | undefined;
  /** Obstacles that were dropped from this page. The fleet knows nothing of them until a robot sees them. */
  readonly dropped: readonly Corners[];
}

const NAMED_ROBOTS = 24;
const MOST_THICKENING = 8;
const EASE_MS = 45;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

const MARKER_SHAPES: Readonly<Record<Activity, MarkerShape>> = {
  moving: "working",
  waiting: "working",
  idle: "working",
  ended: "working",
  held: "held",
  paused: "held",
  stopped: "held",
  locating: "doubted",
  flagged: "doubted",
  lost: "gone",
  withdrawn: "gone",
};

/** All that a floor mission has come to know, so that a replay's view stands still. Nothing on a grid. */
export const knownFloorOf = ({ head }: Playback): Box | undefined => focusOn(head.state.area, head.known);

/** Draws a player's moment. */
export class MapPainter {
  /** By robot: where it was drawn last. */
  readonly places: CellPose[] = [];
  readonly #ground: Ground;
  #curve: DrawnCurve | undefined;
  #drawnAtMs = 0;

  constructor(area: Size) {
    this.#ground = new Ground(area);
  }

  /** True while the ground is yet to be painted, or a robot is still easing into its place. */
  draw(blank: Sheet, player: Player, { layers, selected, dropped }: PaintOptions): boolean {
    const { scene, playback } = player;
    const { state } = scene;
    const { area, floor } = state;
    const sheet = { ...blank, bodyRadius: floor?.radius };
    const [heat, sectors] = [layers.has("heat"), layers.has("sectors")];
    const thickening = floor ? Math.min(MOST_THICKENING, Math.floor(1 / sheet.camera.scale)) : 0;
    const isPainted = this.#ground.update(
      scene,
      { colours: sheet.colours, heat, sectors, thickening },
      knownFloorOf(playback),
    );
    const isEasing = this.#move(player);
    this.#ground.image.draw(sheet);
    if (floor && !heat && !hasEnded(state)) drawLegsUnderWay(sheet, state, floor, this.places);
    if (layers.has("curve")) drawCurve(sheet, (this.#curve ??= curveToDraw(area, floor?.lane ?? 1)));
    else if (!floor) dotUnseen(sheet, state);
    if (layers.has("trails") && !heat) drawTrails(sheet, state, playback.histories, this.places);
    drawZones(sheet, state);
    if (layers.has("routes") && !hasEnded(state)) (floor ? drawLegs : drawRoutes)(sheet, scene, this.places);
    // A laser sees only the near sides of a box, so on a floor its outline stays.
    for (const [from, to] of dropped)
      if (floor || state.barriers[indexOf(area, from)] === 0) outline(sheet, from, to, sheet.colours.ink, [3, 5]);
    const chosen = selected && "robot" in selected ? state.robotsByName.get(selected.robot) : undefined;
    const marked = selected && "cell" in selected ? selected.cell : chosen && cellAt(area, chosen.cell);
    if (floor && chosen) drawRing(sheet, this.places[chosen.index]!, floor.reach);
    else if (floor && marked) drawCross(sheet, marked, sheet.colours.ink);
    else if (marked) outline(sheet, marked, marked, sheet.colours.ink);
    const inSwarm = isSwarm(sheet, state.robots.length);
    for (const robot of state.robots)
      drawMarker(
        sheet,
        this.places[robot.index]!,
        colourOf(sheet.colours, robot.index),
        MARKER_SHAPES[activityOf(state, robot)],
        inSwarm,
      );
    const namesAll = state.robots.length <= NAMED_ROBOTS || sheet.camera.scale >= 24;
    for (const robot of state.robots)
      if (namesAll || robot === chosen) nameMarker(sheet, this.places[robot.index]!, robot.name);
    return isEasing || !isPainted;
  }

  /** Easing rounds off the corners, and hides the step from a guessed place to a known one. */
  #move({ scene: { state }, playback, atMs }: Player): boolean {
    const nowMs = performance.now();
    const share = reducedMotion.matches ? 1 : 1 - Math.exp(-Math.min(nowMs - this.#drawnAtMs, 100) / EASE_MS);
    let isEasing = false;
    this.#drawnAtMs = nowMs;
    this.places.length = state.robots.length;
    for (const robot of state.robots) {
      const goal = playback.histories[robot.index]!.placeAt(state, robot, atMs);
      const place = this.places[robot.index] ?? goal;
      const [dx, dy] = [goal.x - place.x, goal.y - place.y];
      const turn = Math.atan2(Math.sin(goal.heading - place.heading), Math.cos(goal.heading - place.heading));
      const gap = Math.abs(dx) + Math.abs(dy);
      const eases = gap < (state.floor?.radius ?? 1.2) && gap + Math.abs(turn) > 0.01;
      this.places[robot.index] = eases
        ? { x: place.x + dx * share, y: place.y + dy * share, heading: place.heading + turn * share }
        : goal;
      isEasing ||= eases;
    }
    return isEasing;
  }
}
