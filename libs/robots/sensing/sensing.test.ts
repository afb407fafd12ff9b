import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scanFrom } from "../../../test/support/laser.ts";
import { type Cell, centreOf, emptyGrid, grid, type Grid } from "../../core/grid/index.ts";
import { scanAt } from "../../deciders/simulation/index.ts";
import { blockAround, Bodies, compose, type Laser, laserScan, ScanMemory, sweepOf, virtualScan } from "./index.ts";

const area = { width: 7, height: 7, cellMetres: 0.5, origin: { x: 3, y: -2, yaw: 0.7 } };
const OPEN = emptyGrid(7, 7);
const CENTRED: Laser = { mount: { x: 0, y: 0, yaw: 0 }, upsideDown: false, emptyBeams: "unseen" };

const blockOf = (cell: Cell) =>
  blockAround(cell, { route: [{ cell: [6, 1], ...centreOf(area, [6, 1]) }], grid: { cellMetres: 0.5, yaw: 0.7 } });

/** It faces along the grid's x, plus `turn`. */
const robotOn = (place: Cell, turn = 0) => ({ ...centreOf(area, place), yaw: area.origin.yaw + turn, radius: 0.12 });

const bodyOn = (place: Cell, radius: number) => ({ ...centreOf(area, place), radius });

function seen(world: Grid, { laser = CENTRED, others = [], edit = (range) => range, ...options } = {}) {
  const robot = robotOn([3, 3]);
  const scan = scanFrom(world, area, compose(robot, laser.mount), options);
  return laserScan(sweepOf({ ...scan, ranges: scan.ranges.map(edit) }, laser, robot, others), blockOf([3, 3]));
}

const withHoles = (...cells: Cell[]): Grid => {
  const world = emptyGrid(7, 7);
  for (const [x, y] of cells) world.blocked[7 * y + x] = 1;
  return world;
};

describe("a laser scan", () => {
  it("is never wrong, and shows all straight neighbours, for any holes, heading, mounting and small pose error", () => {
    const small = (most: number) => fc.integer({ min: -100, max: 100 }).map((share) => (share * most) / 100);
    const pose = (metres: number, radians: number) =>
      fc.record({ x: small(metres), y: small(metres), yaw: small(radians) });
    const holes = fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 })), { maxLength: 10 });
    const property = fc.property(
      holes,
      pose(0.05, 3.2),
      pose(0.07, 3.2),
      pose(0.01, 0.015),
      (cells, off, mount, error) => {
        const world = withHoles(...cells.filter(([x, y]) => x !== 3 || y !== 3));
        const robot = compose(robotOn([3, 3]), off);
        const scan = scanFrom(world, area, compose(robot, mount));
        const believed = { ...compose(robot, error), radius: 0.12 };
        const found = laserScan(sweepOf(scan, { ...CENTRED, mount }, believed, []), blockOf([3, 3]));
        const truth = scanAt(world, [3, 3]);
        const mayHide = (way: number) => way % 2 === 1 && (truth[way - 1] === "#" || truth[(way + 1) % 8] === "#");
        expect(Array.from(found, (cell, way) => (cell === "?" && mayHide(way) ? truth[way] : cell)).join("")).toBe(
          truth,
        );
      },
    );
    fc.assert(property, { seed: 7, numRuns: Number(process.env.HFLEET_SEEDS ?? 50) });
  });

  it("does not call a cell free that a hole hides in part", () => {
    expect(seen(withHoles([4, 3]))).toBe("#?.....?");
  });

  it("does not call the cells behind a narrow laser free", () => {
    expect(seen(OPEN, { degrees: 180 })).toBe("..?????.");
  });

  it.each([NaN, -Infinity, 0, 0.01, -1, 99, null])("sees nothing by beams that read %s", (range) => {
    expect(seen(OPEN, { edit: () => range })).toBe("????????");
  });

  it.each([
    [0, "........"],
    [null, "........"],
    [99, "........"],
    [NaN, "????????"],
    [-Infinity, "????????"],
  ])("reads %s as %s when empty beams are clear", (range, expected) => {
    expect(seen(OPEN, { edit: () => range, laser: { ...CENTRED, emptyBeams: "clear" } })).toBe(expected);
  });

  it("bridges single bad beams, and takes a lone hit for neither a hole nor nothing", () => {
    expect(seen(OPEN, { edit: (range, beam) => (beam % 10 === 0 ? NaN : range) })).toBe("........");
    expect(seen(OPEN, { edit: (range, beam) => (beam === 90 ? 0.5 : range) })).toBe("?.......");
  });

  it("sees no further than the laser reaches", () => {
    const scan = { ...scanFrom(OPEN, area, robotOn([3, 3])), rangeMax: 0.9 };
    expect(laserScan(sweepOf(scan, CENTRED, robotOn([3, 3]), []), blockOf([3, 3]))).toBe(".?.?.?.?");
  });

  it("finds a chair's leg, also on the corner that a diagonal step crosses", () => {
    expect(seen(OPEN, { bodies: [bodyOn([3.2, 4.1], 0.025)] })).toBe("..#.....");
    expect(seen(OPEN, { bodies: [bodyOn([3.5, 3.5], 0.025)] })).toBe(".#......");
  });

  it("mirrors the beams of a laser that hangs upside down", () => {
    expect(seen(withHoles([3, 4]), { laser: { ...CENTRED, upsideDown: true } })).toBe(".....?#?");
  });

  it("makes no hole of another robot, of where it just was, or of the robot's own parts", () => {
    const other = bodyOn([4, 3], 0.12);
    expect(seen(OPEN, { bodies: [other] })[0]).toBe("#");
    const bodies = new Bodies();
    bodies.note("other", other, 0);
    bodies.note("other", bodyOn([5, 3], 0.12), 500);
    expect(seen(OPEN, { bodies: [other], others: bodies.besides("self") })).toBe("?.......");
    expect(seen(OPEN, { bodies: [bodyOn([3.2, 3], 0.003)] })).toBe("........");
    expect(seen(OPEN, { bodies: [bodyOn([3.2, 3], 0.02)] })).toBe("?.......");
  });
});

describe("a scan memory", () => {
  const sweepOn = (place: Cell, world = OPEN) =>
    sweepOf(scanFrom(world, area, robotOn(place)), CENTRED, robotOn(place), []);

  it("waits for a sweep that was taken on the cell, and not in a turn or at speed", () => {
    const memory = new ScanMemory();
    const after = (place: Cell, nowMs: number) => (memory.take(sweepOn(place), nowMs), memory.look(blockOf([3, 3])));
    expect(after([2, 3], 0)).toBeUndefined();
    memory.noteMotion({ linear: 0, angular: 1 }, 0.5, 1000);
    expect(after([3, 3], 1100)).toBeUndefined();
    memory.noteMotion({ linear: 0.5, angular: 0 }, 0.5, 2000);
    expect(after([3, 3], 2100)).toBeUndefined();
    expect(after([3, 3], 2500)).toBe("........");
  });

  it("sees an obstacle that drops on the cell ahead while under way, and makes none of a corner beside it", () => {
    const memory = new ScanMemory();
    memory.take(sweepOn([3, 3], withHoles([4, 4])), 0);
    expect(memory.look(blockOf([3, 3]))).toBe(".#......");
    memory.take(sweepOn([3.9, 3], withHoles([4, 4])), 1000);
    expect(memory.look(blockOf([3, 3]))).toBe(".#......");
    memory.noteMotion({ linear: 0.5, angular: 0 }, 0.5, 2000);
    memory.take(sweepOn([3.2, 3], withHoles([4, 4], [4, 3])), 2000);
    expect(memory.look(blockOf([3, 3]))).toBe("##......");
  });
});

describe("virtual obstacles", () => {
  it("are those next door on a turned area, and all beyond its edge", () => {
    const world = grid`
      . # . .
      . . . #
      . . # .`;
    const obstacles = { ...area, ...world, unknown: new Uint8Array(12) };
    for (const cell of [
      [0, 0],
      [1, 1],
      [2, 1],
      [3, 2],
    ] as const)
      expect(virtualScan(obstacles, blockOf(cell))).toBe(scanAt(world, cell));
  });
});
