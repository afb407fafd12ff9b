import { type Area, cellAt, centreOf, type Grid } from "../grid/index.ts";
import { anyOf, box, disc, placed, type Shape, without } from "./shapes.ts";

// An office as a laser near the floor sees it, so a table is its legs. Lengths are in metres.

export interface SampleFloor {
  readonly name: string;
  readonly area: Area;
  /** Blocked also where it is unknown. */
  readonly grid: Grid;
  /** 1 outside the building. */
  readonly unknown: Uint8Array;
}

const AREA: Area = { width: 280, height: 180, cellMetres: 0.05, origin: { x: 0, y: 0, yaw: 0 } };
const DOOR = 0.8;

/** The slanted wall cuts off the north-east corner. */
const outside: Shape = (x, y) => y - 9 > (11.5 - x) * 1.2;

const legs = (width: number, depth: number, side: number): Shape =>
  anyOf(...[0, width - side].flatMap((x) => [0, depth - side].map((y) => box(x, y, side, side))));

/** With a drawer unit under its right end, and a swivel chair before it. Its origin is its back left corner. */
const desk = anyOf(placed(legs(1.5, 0.7, 0.1), 0, -0.7), box(1.1, -0.7, 0.4, 0.7), disc(0.4, -1.05, 0.19));
/** Its origin is its centre. */
const chair = placed(legs(0.4, 0.4, 0.05), -0.2, -0.2);
const sofa = (width: number): Shape => without(box(0, 0, width, 0.8), box(0.2, 0.65, width - 0.4, 1));
/** Open towards the north, in bays. */
const shelves = (bays: number): Shape =>
  anyOf(box(0, 0, 0.8 * bays, 0.3), ...Array.from({ length: bays + 1 }, (_, bay) => box(0.8 * bay, 0, 0.05, 0.35)));
const plant = (x: number, y: number): Shape => disc(x, y, 0.19);

const walls = anyOf(
  without(box(0, 0, 14, 9), box(0.15, 0.15, 13.7, 8.7)),
  (x, y) => outside(x + 0.2, y),
  // The two sides of the corridor.
  without(box(0, 3.4, 10.1, 0.1), ...[2.4, 3.9, 7.4].map((x) => box(x, 3, DOOR, 1))),
  without(box(0, 4.9, 10.1, 0.1), ...[0.6, 4.8, 6.5].map((x) => box(x, 4.5, DOOR, 1))),
  ...[3.5, 7, 10].map((x) => box(x, 0, 0.1, 3.5)),
  ...[6.1, 10].map((x) => box(x, 4.9, 0.1, 4)),
);

const openPlan = anyOf(
  ...[1.6, 3.1].flatMap((x) => [placed(desk, x, 6.9), placed(desk, x + 1.5, 6.95, 2)]),
  box(1.6, 6.9, 3, 0.05),
  placed(shelves(3), 6.1, 6.4, 1),
  box(0.15, 8.25, 0.6, 0.6),
);

const meetingRoom = anyOf(
  placed(legs(2, 1, 0.1), 7.2, 6.55),
  ...[7.55, 8.2, 8.85].flatMap((x) => [placed(chair, x, 6.35), placed(chair, x, 7.75)]),
  box(8.2, 5, 1.8, 0.4),
  plant(6.35, 8.7),
);

const offices = anyOf(
  placed(desk, 0.15, 0.6, 1),
  placed(shelves(2), 1.9, 0.15),
  plant(0.3, 3.25),
  placed(desk, 6.3, 0.15, 2),
  placed(sofa(1.5), 7, 3.4, 2),
  plant(3.75, 0.3),
);

/** The closet's gap is 0.3 m. */
const store = anyOf(
  without(anyOf(box(8.75, 0, 0.1, 1.2), box(8.75, 1.1, 1.3, 0.1)), box(9.3, 1, 0.3, 1)),
  placed(shelves(2), 7.1, 0.15),
  placed(shelves(2), 10, 3.4, 2),
);

const kitchenAndLounge = anyOf(
  box(10.1, 0.15, 3.75, 0.6),
  box(13.25, 0.15, 0.6, 2.3),
  disc(11.6, 2.1, 0.16),
  ...[10.95, 12.25].map((x) => placed(chair, x, 2.1)),
  disc(11.9, 4.2, 0.3),
  placed(sofa(2), 10.1, 8, 3),
  placed(legs(0.6, 1, 0.1), 11.5, 6.2),
  plant(13.7, 5.2),
);

const solid = anyOf(walls, openPlan, meetingRoom, offices, store, kitchenAndLounge);

/** Rooms off a corridor, 14 × 9 m in pixels of 0.05 m. */
export function furnishedOffice(): SampleFloor {
  const { width, height } = AREA;
  const drawn = (shape: Shape): Uint8Array =>
    Uint8Array.from({ length: width * height }, (_, pixel) => {
      const { x, y } = centreOf(AREA, cellAt(AREA, pixel));
      return Number(shape(x, y));
    });
  return { name: "office", area: AREA, grid: { width, height, blocked: drawn(solid) }, unknown: drawn(outside) };
}
