import type { Size } from "../../../core/grid/index.ts";

// The audit's own geometry. It takes nothing from libs/core/body, so a fault there cannot hide itself here.
// Lengths are in pixels, and the centre of pixel (x, y) is the point (x, y).

export interface Sizes {
  readonly radius: number;
  /** The radius with the margin. */
  readonly clearance: number;
  readonly toolRadius: number;
  readonly laserRange: number;
}

/** From (x, y) to (x + dx, y + dy). A robot that stands has a leg of no length. */
export interface Leg {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** A gap that is short by no more than this is exactly right, but for rounding. */
export const SLACK = 1e-6;

export function legOf({ width }: Size, from: number, to = from): Leg {
  const [x, y] = [from % width, Math.floor(from / width)];
  return { x, y, dx: (to % width) - x, dy: Math.floor(to / width) - y };
}

export const startOf = ({ x, y }: Leg): Leg => ({ x, y, dx: 0, dy: 0 });

const lengthOf = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/** Where the leg comes nearest to a point: from 0 at its start to 1 at its end. */
export function nearestAlong({ x, y, dx, dy }: Leg, pointX: number, pointY: number): number {
  const along = (pointX - x) * dx + (pointY - y) * dy;
  return along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
}

function gapToPoint(leg: Leg, x: number, y: number): number {
  const along = nearestAlong(leg, x, y);
  return lengthOf(leg.x + along * leg.dx - x, leg.y + along * leg.dy - y);
}

export function gapBetween(a: Leg, b: Leg): number {
  const cross = a.dx * b.dy - a.dy * b.dx;
  const alongA = ((b.x - a.x) * b.dy - (b.y - a.y) * b.dx) / cross;
  const alongB = ((b.x - a.x) * a.dy - (b.y - a.y) * a.dx) / cross;
  if (alongA >= 0 && alongA <= 1 && alongB >= 0 && alongB <= 1) return 0;
  const toEndsOf = (ends: Leg, leg: Leg): number =>
    Math.min(gapToPoint(leg, ends.x, ends.y), gapToPoint(leg, ends.x + ends.dx, ends.y + ends.dy));
  return Math.min(toEndsOf(a, b), toEndsOf(b, a));
}

/** To the pixel's square. A leg ends on centres, so it either starts in the square or is nearest to one of its sides. */
export function gapToPixel(leg: Leg, x: number, y: number): number {
  if (leg.x === x && leg.y === y) return 0;
  return Math.min(
    gapBetween(leg, { x: x - 0.5, y: y - 0.5, dx: 1, dy: 0 }),
    gapBetween(leg, { x: x - 0.5, y: y + 0.5, dx: 1, dy: 0 }),
    gapBetween(leg, { x: x - 0.5, y: y - 0.5, dx: 0, dy: 1 }),
    gapBetween(leg, { x: x + 0.5, y: y - 0.5, dx: 0, dy: 1 }),
  );
}

/** Visits each pixel whose centre is within `distance` of the leg. `border` takes in so many pixels round the area. */
export function eachNear(
  { width, height }: Size,
  leg: Leg,
  distance: number,
  visit: (x: number, y: number) => void,
  border = 0,
): void {
  const most = distance + SLACK;
  const span = (start: number, change: number, size: number): [number, number] => [
    Math.max(-border, Math.ceil(start + Math.min(0, change) - most)),
    Math.min(size - 1 + border, Math.floor(start + Math.max(0, change) + most)),
  ];
  const [left, right] = span(leg.x, leg.dx, width);
  const [bottom, top] = span(leg.y, leg.dy, height);
  for (let y = bottom; y <= top; y++)
    for (let x = left; x <= right; x++) if (gapToPoint(leg, x, y) <= most) visit(x, y);
}

/** Whether the straight line from a point to a pixel's centre passes clear pixels only. It is tried every half pixel. */
export function isVisible(
  { width }: Size,
  isClear: (cell: number) => boolean,
  [fromX, fromY]: readonly [number, number],
  x: number,
  y: number,
): boolean {
  const tries = Math.ceil(2 * lengthOf(x - fromX, y - fromY));
  for (let done = 1; done < tries; done++) {
    const column = Math.round(fromX + ((x - fromX) * done) / tries);
    if (!isClear(Math.round(fromY + ((y - fromY) * done) / tries) * width + column)) return false;
  }
  return true;
}
