import { expect, test } from "vitest";
import { drawFloor, floorSpec, wall } from "../../../test/support/floors.ts";
import { drawReach, floorReach } from "./index.ts";

const reachOn = (floor, radiusMetres) => {
  const spec = floorSpec(floor, { from: [[0.8, 1]], radiusMetres });
  return { spec, ...floorReach(floor.grid, floor.area, spec.floor, spec.robots) };
};

const WALLS = [wall([2, 0], [2, 2], { at: 0.5, width: 0.3 }, { at: 1.4, width: 0.5 }), wall([4, 0], [4, 2])];

test.each([0, 30])("at %d°, the wider of two narrow doors is named, with a radius that does pass it", (degrees) => {
  const floor = drawFloor([5, 2], WALLS, { degrees });
  const { gaps, freeM2, sweepableM2, edgeM2, tooNarrowM2, notJoinedM2 } = reachOn(floor, 0.3);
  expect(sweepableM2 + edgeM2 + tooNarrowM2 + notJoinedM2).toBeCloseTo(freeM2);
  expect(notJoinedM2).toBeCloseTo(1.9, 0);
  const [{ x, y, m2, largestRadiusMetres }] = gaps;
  const door = floor.at([2, 1.4]);
  expect(Math.hypot(x - door.x, y - door.y)).toBeLessThan(0.15);
  expect(m2).toBeCloseTo(3.7, 0);
  expect(reachOn(floor, largestRadiusMetres).tooNarrowM2).toBeLessThan(0.1);
  expect(reachOn(floor, largestRadiusMetres + 0.001).tooNarrowM2).toBeGreaterThan(3);
});

test("a corridor's width is measured inside it, and not at its mouth", () => {
  const floor = drawFloor([4, 2], [(x, y) => x > 2 && Math.abs(y - 1.025) > 0.175]);
  expect(reachOn(floor, 0.2).gaps).toMatchObject([{ largestRadiusMetres: 0.125 }]);
});

test("the picture has the start, the gap, and what lies behind it", () => {
  const { spec, ...reach } = reachOn(drawFloor([5, 2], WALLS), 0.3);
  const picture = drawReach(spec, reach, undefined, { columns: 60, rows: 20, colour: false }).join("\n");
  for (const row of [/@@.*##.*xx.*##.*oo/, /\. .*><.*xx/]) expect(picture).toMatch(row);
});
