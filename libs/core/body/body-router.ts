import type { Size } from "../grid/index.ts";
import { type RouteOptions, Router, STRAIGHT } from "../routing/index.ts";
import { eachCellWithin } from "./capsule.ts";
import { legFits, type Mask } from "./fit.ts";
import { distanceBetween } from "./legs.ts";

/** What a body's routes depend on. */
export interface BodyMap {
  readonly area: Size;
  /** 1 on the cells that no body may touch. */
  readonly closed: Mask;
  /** 1 on the cells on which a body would touch a closed one. The others are stands. */
  readonly tight: Mask;
  /** The body's radius with its margin. */
  readonly reach: number;
  readonly longestLeg: number;
}

/** A route that is a little longer is found several times sooner, and is pulled straight anyway. */
const ESTIMATE_WEIGHT = 1.3;

/** Fewer stands than this, cut off from the rest, are an island. */
const ISLAND_STANDS = 64;

/**
 * Finds routes of straight legs for a round body. No answer depends on an earlier one.
 *
 * Stands are joined when steps along rows and columns lead from one to the other. A slanting leg can squeeze through
 * where no such steps do, and a body that stopped beyond would find no way back. So every waypoint is joined to the last.
 */
export class BodyRouter {
  /** For searches from cell to cell, on `{ area, barriers: tight }`. `straighten` makes legs of their routes. */
  readonly cells = new Router();

  /** The corners of a short way, without `from` and with `to`, or nothing if the body cannot get there. */
  wayTo(map: BodyMap, from: number, to: number, options: RouteOptions = {}): number[] | undefined {
    if (from === to) return [];
    if (map.tight[to] === 1) return undefined;
    const stand = this.standNear(map, from);
    if (stand === undefined) return undefined;
    if (legFits(map.area, map.closed, from, to, map.reach) && this.areJoined(map, stand, to)) return [to];
    const stands = { area: map.area, barriers: map.tight };
    const steps = this.cells.routeTo(stands, stand, to, { estimateWeight: ESTIMATE_WEIGHT, ...options });
    return steps && this.straighten(map, from, stand === from ? steps : [stand, ...steps]);
  }

  /** Whether two stands are joined by a way that is not much longer than a straight line. */
  areJoined({ area, tight }: BodyMap, from: number, to: number): boolean {
    const maxCost = STRAIGHT * (2 * distanceBetween(area, from, to) + 4);
    return this.cells.routeTo({ area, barriers: tight }, from, to, { maxCost, estimateWeight: 2 }) !== undefined;
  }

  /**
   * The cell itself if it is a stand. Otherwise the nearest stand to which a body there can back away, if any.
   * A body that was halted on an island leaves it if it can.
   */
  standNear(map: BodyMap, from: number): number | undefined {
    const { area, closed, tight, reach, longestLeg } = map;
    const isOffIslands = (stand: number): boolean => {
      let count = 0;
      return this.cells.routeToNearest({ area, barriers: tight }, stand, () => ++count === ISLAND_STANDS) !== undefined;
    };
    if (tight[from] === 0 && isOffIslands(from)) return from;
    const near: number[] = [];
    eachCellWithin(area, from, Math.min(2 * reach + 2, longestLeg), (cell) => tight[cell] === 0 && near.push(cell));
    near.sort((a, b) => distanceBetween(area, from, a) - distanceBetween(area, from, b));
    const fits = (stand: number): boolean => legFits(area, closed, from, stand, reach);
    return near.find((stand) => fits(stand) && isOffIslands(stand)) ?? near.find(fits);
  }

  /** Few of the steps, with the last among them, such that the body fits along the legs between. */
  straighten({ area, closed, reach }: BodyMap, from: number, steps: readonly number[]): number[] {
    const corners: number[] = [];
    for (let at = from, next = 0; next < steps.length; next++) {
      for (let stride = 1, isGrowing = true; stride >= 1 && next < steps.length - 1;) {
        const ahead = Math.min(next + stride, steps.length - 1);
        if (legFits(area, closed, at, steps[ahead]!, reach)) next = ahead;
        else isGrowing = false;
        stride = isGrowing ? 2 * stride : stride >> 1;
      }
      corners.push((at = steps[next]!));
    }
    return corners;
  }

  /** The waypoints of a route through the corners, with no leg longer than `longestLeg`. The legs between corners must fit. */
  routeThrough(map: BodyMap, from: number, corners: readonly number[]): number[] {
    const route: number[] = [];
    for (const corner of corners)
      for (let at = route.at(-1) ?? from; at !== corner; at = route.at(-1)!) {
        if (distanceBetween(map.area, at, corner) <= map.longestLeg) route.push(corner);
        else {
          const stop = stopsOnLeg(map, at, corner).find((cell) => this.#suits(map, at, cell, corner));
          if (stop !== undefined) route.push(stop);
          else {
            const steps = this.#stepsTo(map, at, corner);
            if (steps.length === 0) return route;
            route.push(...steps);
          }
        }
      }
    return route;
  }

  #suits(map: BodyMap, from: number, stop: number, to: number): boolean {
    const { area, closed, reach, longestLeg, tight } = map;
    if (distanceBetween(area, from, stop) > longestLeg) return false;
    if (!legFits(area, closed, from, stop, reach) || !legFits(area, closed, stop, to, reach)) return false;
    return tight[from] === 1 || this.areJoined(map, from, stop);
  }

  /** For a long leg that fits too tightly to have a cell's centre near enough. */
  #stepsTo(map: BodyMap, from: number, to: number): number[] {
    const steps = this.cells.routeTo({ area: map.area, barriers: map.tight }, from, to) ?? [];
    const route: number[] = [];
    const most = Math.max(1, Math.floor(map.longestLeg / Math.SQRT2));
    for (let first = 0; first < steps.length; first += most)
      route.push(...this.straighten(map, route.at(-1) ?? from, steps.slice(first, first + most)));
    return route;
  }
}

/** Cells at which to divide a long leg, best first. The nearer one is to the line, the less the robot turns there. */
function stopsOnLeg({ area, longestLeg }: BodyMap, from: number, to: number): number[] {
  const { width } = area;
  const dx = (to % width) - (from % width);
  const dy = Math.floor(to / width) - Math.floor(from / width);
  const length = distanceBetween(area, from, to);
  const steps = Math.max(Math.abs(dx), Math.abs(dy));
  const most = Math.max(1, Math.floor((Math.min(longestLeg - 0.5, 0.7 * length) * steps) / length));
  const stops: { cell: number; off: number }[] = [];
  for (let step = most; step >= Math.ceil(most / 2); step--) {
    const [x, y] = [(dx * step) / steps, (dy * step) / steps];
    for (const round of [Math.floor, Math.ceil]) {
      const cell = from + round(y) * width + round(x);
      stops.push({ cell, off: (Math.abs(round(x) - x) + Math.abs(round(y) - y)) / step });
    }
  }
  return stops.sort((a, b) => a.off - b.off).map(({ cell }) => cell);
}
