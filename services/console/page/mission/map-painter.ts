import { type Cell, cellAt, indexOf, type Size } from "../../../../libs/core/grid/index.ts";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { type Activity, activityOf } from "../../../../libs/mission/status/index.ts";
import type { Question } from "../../../../libs/review/explain/index.ts";
import type { CellPose } from "../../../../libs/review/playback/index.ts";
import { drawCurve } from "../map/curve.ts";
import { drawMarker, isSwarm, type MarkerShape, nameMarker } from "../map/marker.ts";
import { colourOf, type Palette } from "../map/palette.ts";
import { CellImage, outline, type Sheet } from "../map/sheet.ts";
import { dotUnseen, drawRoutes, drawTrails, drawZones, paintGround } from "./layers.ts";
import type { Player } from "./player.ts";

export type Layer = "trails" | "routes" | "curve" | "heat";

interface PaintOptions {
  readonly layers: ReadonlySet<Layer>;
  readonly selected: Question | undefined;
  /** Obstacles that were dropped from this page. The fleet knows nothing of them until a robot sees them. */
  readonly dropped: readonly Cell[];
}

const NAMED_ROBOTS = 24;
/** The ground of a large area is painted less often than its robots are. */
const CELLS_PER_MS = 10_000;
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

/** Draws a player's moment. */
export class MapPainter {
  /** By robot: where it was drawn last. */
  readonly places: CellPose[] = [];
  readonly #ground: CellImage;
  #painted: readonly [seq: number, heat: boolean, colours: Palette] | undefined;
  #paintedAtMs = -Infinity;
  #drawnAtMs = 0;

  constructor(area: Size) {
    this.#ground = new CellImage(area);
  }

  /** True while the ground is yet to be painted, or a robot is still easing into its place. */
  draw(sheet: Sheet, player: Player, { layers, selected, dropped }: PaintOptions): boolean {
    const { scene, playback } = player;
    const { state } = scene;
    const wanted = [state.seq, layers.has("heat"), sheet.colours] as const;
    const isStale = wanted.some((part, index) => part !== this.#painted?.[index]);
    if (isStale && performance.now() - this.#paintedAtMs > state.covered.length / CELLS_PER_MS) {
      paintGround(this.#ground.pixels, scene, sheet.colours, layers.has("heat"));
      this.#ground.upload();
      [this.#painted, this.#paintedAtMs] = [wanted, performance.now()];
    }
    const isEasing = this.#move(player);
    this.#ground.draw(sheet);
    if (layers.has("curve")) drawCurve(sheet, state.curve);
    else dotUnseen(sheet, state);
    if (layers.has("trails") && !layers.has("heat")) drawTrails(sheet, state, playback.histories, this.places);
    drawZones(sheet, state);
    if (layers.has("routes") && !hasEnded(state)) drawRoutes(sheet, scene, this.places);
    for (const cell of dropped)
      if (state.barriers[indexOf(state.area, cell)] === 0) outline(sheet, cell, cell, sheet.colours.ink, [3, 5]);
    const chosen = selected && "robot" in selected ? state.robotsByName.get(selected.robot) : undefined;
    const marked = selected && "cell" in selected ? selected.cell : chosen && cellAt(state.area, chosen.cell);
    if (marked) outline(sheet, marked, marked, sheet.colours.ink);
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
    return isEasing || (isStale && this.#painted !== wanted);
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
      const eases = gap < 1.2 && gap + Math.abs(turn) > 0.01;
      this.places[robot.index] = eases
        ? { x: place.x + dx * share, y: place.y + dy * share, heading: place.heading + turn * share }
        : goal;
      isEasing ||= eases;
    }
    return isEasing;
  }
}
