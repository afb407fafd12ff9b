import type { Point } from "../../libs/core/grid/index.ts";
import type { MissionMap } from "../../libs/mission/opening/index.ts";

// All lengths are metres, from the lower left corner of the room.

export type Place = readonly [x: number, y: number];
/** Whether a point is solid. */
export type Shape = (x: number, y: number) => boolean;

export interface TestFloor extends MissionMap {
  /** Where a place of the drawing lies in the world, once the floor is turned. */
  readonly at: (place: Place) => Point;
}

export const box =
  ([left, bottom]: Place, [right, top]: Place): Shape =>
  (x, y) =>
    x >= left && x <= right && y >= bottom && y <= top;

export const leg =
  ([atX, atY]: Place, radius = 0.04): Shape =>
  (x, y) =>
    Math.hypot(x - atX, y - atY) <= radius;

/** A wall 0.1 m thick, at any angle. A door's middle is `at` metres along it. */
export function wall([ax, ay]: Place, [bx, by]: Place, ...doors: { at: number; width: number }[]): Shape {
  const length = Math.hypot(bx - ax, by - ay);
  return (x, y) => {
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length;
    const across = ((y - ay) * (bx - ax) - (x - ax) * (by - ay)) / length;
    const inDoor = doors.some(({ at, width }) => Math.abs(along - at) < width / 2);
    return Math.abs(across) <= 0.05 && along >= 0 && along <= length && !inDoor;
  };
}

/** A walled room with shapes in it, turned by `degrees`. A pixel is blocked if its centre is solid. */
export function drawFloor(
  [wide, deep]: Place,
  shapes: readonly Shape[] = [],
  { degrees = 0, pixel = 0.05 } = {},
): TestFloor {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const width = Math.ceil((wide * Math.abs(cos) + deep * Math.abs(sin)) / pixel - 1e-6) + 4;
  const height = Math.ceil((wide * Math.abs(sin) + deep * Math.abs(cos)) / pixel - 1e-6) + 4;
  const blocked = new Uint8Array(width * height).map((_, cell) => {
    const u = ((cell % width) + 0.5 - width / 2) * pixel;
    const v = (Math.floor(cell / width) + 0.5 - height / 2) * pixel;
    const [x, y] = [wide / 2 + u * cos + v * sin, deep / 2 - u * sin + v * cos];
    return Number(x < 0 || y < 0 || x > wide || y > deep || shapes.some((isSolid) => isSolid(x, y)));
  });
  // The room's middle stays where it is drawn, so on a floor that is not turned a place is its own world point.
  const origin = { x: (wide - width * pixel) / 2, y: (deep - height * pixel) / 2, yaw: 0 };
  return {
    name: "test floor",
    area: { width, height, cellMetres: pixel, origin },
    grid: { width, height, blocked },
    at: ([x, y]) => ({
      x: wide / 2 + (x - wide / 2) * cos - (y - deep / 2) * sin,
      y: deep / 2 + (x - wide / 2) * sin + (y - deep / 2) * cos,
    }),
  };
}

/** Numbers from 0 up to 1, the same for the same seed. */
export function diceOf(seed: number): () => number {
  let count = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    let bits = (count = (count + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** One to three rooms with doors, cupboards and legs, up to `side` metres each way. One floor in three lies askew. */
export function furnishedFloor(seed: number, { side = 4, pixel = 0.05 } = {}): TestFloor {
  const dice = diceOf(seed);
  const between = (low: number, high: number) => low + dice() * (high - low);
  const [wide, deep] = [between(0.7, 1) * side, between(0.55, 1) * side];
  const door = (length: number) => ({ at: between(0.4, length - 0.4), width: between(0.55, 0.9) });
  const shapes: Shape[] = [];
  const split = between(0.35, 0.65) * wide;
  if (dice() < 0.8) shapes.push(wall([split, 0], [split + between(-0.3, 0.3), deep], door(deep)));
  if (dice() < 0.4) shapes.push(wall([0, deep / 2], [split, deep / 2], door(split)));
  for (let count = Math.floor(between(0, 0.2 * wide * deep)); count > 0; count--) {
    const [x, y] = [between(0, wide), between(0, deep)];
    shapes.push(box([x, y], [x + between(0.2, 0.8), y + between(0.2, 0.8)]));
  }
  for (let count = Math.floor(between(0, 0.5 * wide * deep)); count > 0; count--)
    shapes.push(leg([between(0, wide), between(0, deep)], Math.max(0.04, 0.75 * pixel)));
  return drawFloor([wide, deep], shapes, { degrees: dice() < 1 / 3 ? between(0, 90) : 0, pixel });
}
