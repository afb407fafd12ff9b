import { isInSight } from "../../core/body/index.ts";
import { cellAt, centreOf, contains, inCells, isFree, type Point } from "../../core/grid/index.ts";
import { quoted } from "../../core/text/index.ts";
import type { Ground } from "./bodies.ts";
import { clearanceAt } from "./clearance.ts";
import { formatPoint, nearest } from "./starts.ts";
import { gapToZone } from "./zones.ts";

/** A robot, and a place in the world. */
export interface Standing {
  readonly name: string;
  readonly place: Point;
}

/** Why a body cannot start on a place, as the end of a sentence that begins with the place. */
export interface Misfit {
  readonly fault: string;
  /** The nearest place that would do. */
  readonly instead: Point | undefined;
}

/** Places are advised in whole millimetres, and two that were rounded so must still be accepted. */
const SLACK_METRES = 0.0015;

/** How far a start may be moved to the centre of a pixel. Starts in a close row push each other along. */
const FURTHEST_PIXELS = 3;

const gapBetween = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

const metres = (value: number): string => `${Number(value.toFixed(3))} m`;

/**
 * The pixel on which a body starts that stands on `place`: the nearest that fits, if the place itself does.
 * `placed` has the robots that have their pixels, and `waiting` the places of those that come later.
 */
export function startPixel(
  ground: Ground,
  place: Point,
  placed: readonly (Standing & { readonly cell: number })[],
  waiting: readonly Point[] = [],
): number | Misfit {
  const { area, world, tight, apart } = ground;
  const point = inCells(area, place);
  const pointOf = (cell: number): Point => ({ x: cell % area.width, y: Math.floor(cell / area.width) });
  const nearestApartFrom = (others: readonly Point[]): number | undefined =>
    nearest(
      area,
      [point.x, point.y],
      (cell) => tight[cell] === 0 && others.every((other) => gapBetween(pointOf(cell), other) >= apart - 1e-7),
    );
  const pixels = placed.map(({ cell }) => pointOf(cell));
  const fault = faultOf(ground, place, placed);
  const cell = fault === undefined ? nearestApartFrom(pixels) : undefined;
  if (cell !== undefined && gapBetween(point, pointOf(cell)) <= FURTHEST_PIXELS)
    if (isInSight(area, world.blocked, point.x, point.y, cell)) return cell;
  const places = [...placed.map((robot) => robot.place), ...waiting].map((other) => inCells(area, other));
  const instead = nearestApartFrom([...pixels, ...places]);
  return {
    fault: fault ?? `has no pixel near it on whose centre the body and its margin fit`,
    instead: instead === undefined ? undefined : centreOf(area, cellAt(area, instead)),
  };
}

function faultOf(ground: Ground, place: Point, placed: readonly Standing[]): string | undefined {
  const { area, world, keepOuts, reach, apart } = ground;
  const point = inCells(area, place);
  const [x, y] = [Math.round(point.x), Math.round(point.y)];
  if (!contains(area, x, y)) {
    const corners = [centreOf(area, [-0.5, -0.5]), centreOf(area, [area.width - 0.5, area.height - 0.5])];
    return `is off the map, whose opposite corners are ${corners.map(formatPoint).join(" and ")}`;
  }
  if (!isFree(world, x, y)) return "is not on free floor";
  const slack = SLACK_METRES / area.cellMetres;
  const tooNear = (gap: number, what: string): string =>
    `is ${metres(gap * area.cellMetres)} from ${what}, and the body needs ${metres(reach * area.cellMetres)} with its margin`;
  for (const zone of keepOuts) {
    const [gap, what] = [gapToZone(zone, point), `the keep-out zone ${quoted(zone.zone)}`];
    if (gap < reach - slack) return gap === 0 ? `lies in ${what}` : tooNear(gap, what);
  }
  const clearance = clearanceAt(world, point, reach);
  const toEdge = Math.min(point.x + 0.5, point.y + 0.5, area.width - 0.5 - point.x, area.height - 0.5 - point.y);
  if (clearance < reach - slack)
    return tooNear(clearance, toEdge - clearance < 1e-6 ? "the edge of the map" : "an obstacle");
  const least = apart * area.cellMetres;
  const other = placed.find((robot) => gapBetween(robot.place, place) < least - SLACK_METRES);
  return (
    other &&
    `is ${metres(gapBetween(other.place, place))} from ${other.name}, and two robots must start ${metres(least)} apart`
  );
}
