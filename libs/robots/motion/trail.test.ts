import { expect, test } from "vitest";
import { LINK_LIMITS } from "../link/index.ts";
import { Trail } from "./trail.ts";

const from = (step, cell) => ({ step, route: [{ cell }] });

test("a trail gives the moves after a step on it, and nothing for a place that it did not pass", () => {
  const trail = new Trail();
  trail.leave(4, [0, 0]);
  expect(trail.beyond(from(4, [0, 0]))).toEqual([]);
  trail.reach([1, 0], 57);
  expect(trail.beyond(from(4, [0, 0]))).toEqual([{ step: 5, cell: [1, 0], command: 57 }]);
  expect(trail.beyond(from(4, [1, 0]))).toBeUndefined();
  trail.leave(5, [3, 3]);
  expect(trail.beyond(from(4, [0, 0]))).toBeUndefined();
});

test("a long trail keeps its last 10,000 moves, and takes under half of a report", () => {
  const trail = new Trail();
  trail.leave(0, [1000, 1000]);
  for (let step = 1; step <= 25_000; step++) trail.reach([1000 + (step % 2), 1000], 2 ** 40 + step);
  expect(trail.beyond(from(0, [1000, 1000]))).toBeUndefined();
  const moves = trail.beyond(from(15_000, [1000, 1000]));
  expect(moves[0]).toEqual({ step: 15_001, cell: [1001, 1000], command: 2 ** 40 + 15_001 });
  expect(JSON.stringify(moves).length).toBeLessThan(LINK_LIMITS.reportBytes / 2);
});
