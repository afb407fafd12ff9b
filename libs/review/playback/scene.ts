import { distanceBetween } from "../../core/body/index.ts";
import { type Cell, cellAt, indexOf } from "../../core/grid/index.ts";
import type { Entry, MissionEvent } from "../../mission/events/index.ts";
import { eachInPatch, eachSwept, type Floor, fold, type MissionState, robotNamed } from "../../mission/state/index.ts";
import { type Bounds, emptyBounds, include } from "./bounds.ts";

/** One moment of a mission: its state, and what else a picture of it needs. */
export interface Scene {
  readonly state: MissionState;
  /** By cell: 1 more than the index of the robot that covered it, or 0. */
  readonly coverers: Uint16Array;
  /** By cell: how often a robot has arrived on it, or on a floor how often a tool has passed over it, up to 255. */
  readonly visits: Uint8ClampedArray;
  /** By robot: its planned route, and how many cells of that it has driven. */
  readonly routes: (readonly Cell[] | undefined)[];
  readonly driven: number[];
  /** On a floor: the box round all that a scan or the prior map has shown to be free. */
  readonly known: Bounds;
  /** On a floor: how many pixels the events so far have told of or passed over. */
  pixelsFolded: number;
}

export function firstScene(entry: Entry): Scene {
  const state = fold(undefined, entry);
  const cells = state.covered.length;
  return {
    state,
    coverers: new Uint16Array(cells),
    visits: new Uint8ClampedArray(cells),
    routes: [],
    driven: [],
    known: emptyBounds(),
    pixelsFolded: 0,
  };
}

export function advance(scene: Scene, entry: Entry): void {
  const { event } = entry;
  const stoodOn = "robot" in event ? scene.state.robotsByName.get(event.robot)?.cell : undefined;
  const state = fold(scene.state, entry);
  if (state.floor !== undefined) advanceFloor(scene, state.floor, event, stoodOn);
  switch (event.type) {
    case "RobotArrived":
    case "RobotScanned":
    case "RobotLocated": {
      const { index, cell } = robotNamed(state, event.robot);
      if (state.covered[cell] === 1) scene.coverers[cell] ||= index + 1;
      if (event.type !== "RobotArrived") return;
      if (state.floor === undefined) scene.visits[cell]!++;
      const next = scene.routes[index]?.[scene.driven[index]!];
      if (next?.[0] === event.cell[0] && next[1] === event.cell[1]) scene.driven[index]!++;
      else scene.routes[index] = undefined;
      return;
    }
    case "MovePlanned":
    case "RobotGaveWay":
      return setRoute(scene, event.robot, event.route);
    case "WorkSwapped":
      return event.swaps.forEach(({ robot, route }) => setRoute(scene, robot, route));
    case "RouteDropped":
    case "RouteRecalled":
    case "RobotLost":
      return setRoute(scene, event.robot, undefined);
  }
}

function advanceFloor(scene: Scene, floor: Floor, event: MissionEvent, stoodOn: number | undefined): void {
  const { state } = scene;
  if (event.type === "PriorMapGiven") notePatch(scene, event.cells, event.from);
  else if (event.type === "RobotArrived" || event.type === "RobotHalted") {
    const { index, cell } = robotNamed(state, event.robot);
    noteSweep(scene, floor, index, stoodOn ?? cell, cell);
  } else if (event.type === "ScanMerged" && event.scan !== "") {
    const centre = indexOf(state.area, event.cell);
    notePatch(scene, event.scan, 0);
    noteSweep(scene, floor, robotNamed(state, event.robot).index, centre, centre);
  }
}

function notePatch(scene: Scene, patch: string, from: number): void {
  const { known, state } = scene;
  eachInPatch(patch, from, state.sensed.length, (cell, symbol) => {
    scene.pixelsFolded++;
    if (symbol === ".") include(known, state.area, cell);
  });
}

function noteSweep(scene: Scene, floor: Floor, robot: number, from: number, to: number): void {
  const { state, coverers, visits } = scene;
  eachSwept(floor, from, to, (cell) => {
    scene.pixelsFolded++;
    if (state.covered[cell] === 0) return;
    coverers[cell] ||= robot + 1;
    // What lay under the tool when the leg began belongs to the pass before.
    if (visits[cell] === 0 || distanceBetween(state.area, from, cell) > floor.toolReach + 1e-6) visits[cell]!++;
  });
}

function setRoute(scene: Scene, robot: string, route: readonly Cell[] | undefined): void {
  const { area, floor } = scene.state;
  const { index, granted } = robotNamed(scene.state, robot);
  // On a floor, a new route leads on from the end of the grant.
  scene.routes[index] = floor && route ? [...granted.map((cell) => cellAt(area, cell)), ...route] : route;
  scene.driven[index] = 0;
}

/** A copy that can be advanced by itself. What never changes is shared. */
export function copyOf({ state, coverers, visits, routes, driven, known, pixelsFolded }: Scene): Scene {
  const { curve, created, area, ...changing } = state;
  return {
    state: { created, area, curve, ...structuredClone(changing) },
    coverers: coverers.slice(),
    visits: visits.slice(),
    routes: [...routes],
    driven: [...driven],
    known: { ...known },
    pixelsFolded,
  };
}
