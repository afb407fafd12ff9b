import { expect, test } from "vitest";
import { advance, distance, Follower, STILL } from "./index.ts";

const LIMITS = { metresPerSecond: 0.5, metresPerSecondSquared: 0.4, radiansPerSecond: 1, radiansPerSecondSquared: 2 };

const command = (cells, more = {}) => ({
  mission: "m",
  number: 5,
  mode: "drive",
  step: 0,
  route: cells.map(([x, y]) => ({ cell: [x, y], x, y })),
  grid: { cellMetres: 1, yaw: 0 },
  cutCorners: false,
  ...more,
});

// prettier-ignore
const [EAST, THERE_AND_BACK, DIAGONAL] = [[[0, 0], [1, 0], [2, 0], [3, 0]], [[0, 0], [1, 0], [0, 0], [0, 1]], [[0, 0], [1, 1]]];

function robot({ neighbours = "........", pose = { x: 0, y: 0, yaw: 0 } } = {}) {
  const follower = new Follower(LIMITS, () => neighbours);
  const run = (seconds, seen = true) =>
    Array.from({ length: seconds * 20 }, () => {
      if (seen) follower.observe(pose);
      const twist = follower.drive(0.05);
      pose = advance(pose, twist, 0.05);
      return { ...pose, ...twist, step: follower.step };
    });
  return { follower, run };
}

test("it turns first, keeps to its limits and its line, and counts a cell that it passes twice", () => {
  const { follower, run } = robot();
  follower.obey(command(THERE_AND_BACK));
  const path = run(40);
  expect([...new Set(path.map(({ step }) => step))]).toEqual([0, 1, 2, 3]);
  expect(distance(path.at(-1), { x: 0, y: 1 })).toBeLessThan(0.1);
  expect(follower.resting).toBe(true);
  path.slice(1).forEach(({ x, y, linear, angular }, tick) => {
    expect(Math.min(Math.abs(x), Math.abs(y))).toBeLessThan(0.1);
    expect(linear <= 0.5 && Math.abs(angular) <= 1).toBe(true);
    expect(Math.abs(linear - path[tick].linear)).toBeLessThan(0.4 * 0.05 + 1e-9);
    expect(Math.abs(angular - path[tick].angular)).toBeLessThan(2 * 0.05 + 1e-9);
  });
});

test("it stops when poses stop coming", () => {
  const { follower, run } = robot();
  follower.obey(command(EAST));
  const from = run(2).at(-1).x;
  const end = run(10, false).at(-1);
  expect(end.linear).toBe(0);
  expect(end.x - from).toBeLessThan(0.6);
});

test.each([
  [false, 0],
  [true, 1],
])("with cutCorners %s, a diagonal past a blocked cell ends on step %i", (cutCorners, step) => {
  const { follower, run } = robot({ neighbours: "#......." });
  follower.obey(command(DIAGONAL, { cutCorners }));
  expect(run(20).at(-1).step).toBe(step);
});

test("it ignores an older command, and another mission while its own is heard", () => {
  const { follower } = robot();
  for (let round = 0; round < 10; round++) {
    follower.obey(command(EAST, { mode: "halt" }));
    follower.obey(command(EAST, { number: 4 }));
    follower.obey(command(EAST, { mission: "other", number: 9 }));
    expect(follower.command).toMatchObject({ mission: "m", mode: "halt" });
  }
  follower.obey(command(EAST, { number: 6, mode: "end" }));
  follower.obey(command(EAST, { mission: "other", number: 1 }));
  expect(follower.command.mission).toBe("other");
});

test("after a fault it does not take up its old route", () => {
  const { follower, run } = robot();
  follower.obey(command(EAST));
  follower.setFault("bumper");
  follower.setFault(undefined);
  expect(run(5).at(-1).x).toBe(0);
  follower.obey(command([[0, 0]], { number: 6, mode: "halt" }));
  run(1);
  follower.obey(command(EAST, { number: 7 }));
  expect(run(20).at(-1).step).toBe(3);
});

test("after a reboot it finds its place on the route", () => {
  const { follower, run } = robot({ pose: { x: 1.7, y: 0, yaw: 0 } });
  follower.obey(command(EAST, { step: 10 }));
  expect(run(20).at(-1).step).toBe(13);
});

test("it stands at a leg that has no length", () => {
  const { follower, run } = robot();
  follower.obey(command([EAST[0], ...EAST]));
  expect(run(2).at(-1)).toMatchObject({ x: 0, ...STILL });
  expect(follower.report(1).fault).toBeUndefined();
});

test.each([
  ["sets off only from a cell of its grant", (follower) => follower.step++],
  ["finite and within the limits", (follower) => (follower.twist = { linear: 9, angular: 0 })],
  ["finite and within the limits", (follower) => (follower.twist = { linear: 0.1, angular: NaN })],
  ["aims to stop within its grant", (follower) => (follower.command.route[3].x = NaN)],
])("when '%s' is broken, it stops at once and says so, until its next mission", (invariant, damage) => {
  const { follower, run } = robot();
  follower.obey(command(EAST));
  const { x, linear } = run(1).at(-1);
  expect(linear).toBeGreaterThan(0.3);
  damage(follower);
  expect(run(1).at(-1)).toMatchObject({ x, ...STILL });
  follower.obey(command(EAST, { number: 6 }));
  expect(run(1).at(-1)).toMatchObject({ x, ...STILL });
  expect(follower.report(1)).toMatchObject({ fault: expect.stringContaining(invariant), resting: false });
  follower.obey(command(EAST, { number: 7, mode: "end" }));
  follower.obey(command(EAST, { mission: "next" }));
  expect(run(20).at(-1).step).toBe(3);
});
