import type { Cell } from "../../core/grid/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { fold, type MissionState, robotNamed } from "../../mission/state/index.ts";

/** One moment of a mission: its state, and what else a picture of it needs. */
export interface Scene {
  readonly state: MissionState;
  /** By cell: 1 more than the index of the robot that covered it, or 0. */
  readonly coverers: Uint16Array;
  /** By cell: how often a robot has arrived on it, up to 255. */
  readonly visits: Uint8ClampedArray;
  /** By robot: its planned route, and how many cells of that it has driven. */
  readonly routes: (readonly Cell[] | undefined)[];
  readonly driven: number[];
}

export function firstScene(entry: Entry): Scene {
  const state = fold(undefined, entry);
  const cells = state.covered.length;
  return { state, coverers: new Uint16Array(cells), visits: new Uint8ClampedArray(cells), routes: [], driven: [] };
}

export function advance(scene: Scene, entry: Entry): void {
  const state = fold(scene.state, entry);
  const { event } = entry;
  switch (event.type) {
    case "RobotArrived":
    case "RobotScanned":
    case "RobotLocated": {
      const { index, cell } = robotNamed(state, event.robot);
      if (state.covered[cell] === 1) scene.coverers[cell] ||= index + 1;
      if (event.type !== "RobotArrived") return;
      scene.visits[cell]!++;
      const next = scene.routes[index]?.[scene.driven[index]!];
      if (next?.[0] === event.cell[0] && next[1] === event.cell[1]) scene.driven[index]!++;
      else scene.routes[index] = undefined;
      return;
    }
    case "MovePlanned":
      return setRoute(scene, event.robot, event.route);
    case "WorkSwapped":
      return event.swaps.forEach(({ robot, route }) => setRoute(scene, robot, route));
    case "RouteDropped":
    case "RouteRecalled":
    case "RobotLost":
      return setRoute(scene, event.robot, undefined);
  }
}

function setRoute(scene: Scene, robot: string, route: readonly Cell[] | undefined): void {
  const { index } = robotNamed(scene.state, robot);
  scene.routes[index] = route;
  scene.driven[index] = 0;
}

/** A copy that can be advanced by itself. What never changes is shared. */
export function copyOf({ state, coverers, visits, routes, driven }: Scene): Scene {
  const { curve, created, area, ...changing } = state;
  return {
    state: { created, area, curve, ...structuredClone(changing) },
    coverers: coverers.slice(),
    visits: visits.slice(),
    routes: [...routes],
    driven: [...driven],
  };
}
