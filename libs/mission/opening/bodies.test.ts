import { describe, expect, it } from "vitest";
import { box, diceOf, drawFloor, floorSpec, furnishedFloor, wall } from "../../../test/support/floors.ts";
import { tightCells } from "../../core/body/index.ts";
import { centreOf, indexOf } from "../../core/grid/index.ts";
import { checkMission, clearances } from "./index.ts";

const ROOM = drawFloor([3, 2], [box([2, 0], [3, 0.5])]);
const ZONE = [{ name: "spill", from: [22, 22], to: [25, 25] }];
const at = (...places) => ({ startsAt: places.map(([x, y]) => ({ x, y })) });
const check = (request, floor = ROOM) => checkMission(floor, { by: "test", radiusMetres: 0.17, ...request }).spec;
const placesOf = ({ area, robots }) => robots.map(({ start }) => centreOf(area, start));

function refusalOf(request, floor = ROOM) {
  try {
    check(request, floor);
    return undefined;
  } catch (error) {
    return error.fault;
  }
}

describe("a floor mission's request", () => {
  it.each([
    [at([-5, 1]), "startsAt, robot r1: -5,1 is off the map, whose opposite corners are -0.1,-0.1 and 3.1,2.1"],
    [at([2.5, 0.2]), "robot r1: 2.5,0.2 is not on free floor. The nearest place that would do is 2.475,0.725"],
    [at([0.1, 1]), "0.1,1 is 0.1 m from an obstacle, and the body needs 0.22 m with its margin"],
    [at([1, 1], [1.38, 1]), "robot r2: 1.38,1 is 0.38 m from r1, and two robots must start 0.39 m apart"],
    [{ ...at([1.1, 1.1]), keepOuts: ZONE }, 'lies in the keep-out zone "spill"'],
    [{ ...at([0.9, 1.1]), keepOuts: ZONE }, 'is 0.1 m from the keep-out zone "spill"'],
    [{ starts: [[2, 2]] }, "starts, robot r1: cell (2,2), at 0.025,0.025, is 0.025 m from an obstacle"],
    [{ ...at([1, 1]), robots: 2 }, "startsAt: the number of starts, 1, is not the number of robots, 2"],
    [{ ...at([1, 1]), starts: [[20, 20]] }, "the starts are given as cells too"],
    [at([NaN, 1]), "it is not a place in metres"],
    [{ strategy: "paper" }, "strategy: paper has rules for a grid only"],
    [{ turnCost: 1 }, "turnCost: it is for a grid mission"],
    [{ radiusMetres: undefined, marginMetres: 0 }, "marginMetres: it is for a floor mission"],
    [{ radiusMetres: 17 }, "17 is not a number above 0 and up to 5"],
    [{ radiusMetres: 0.01 }, "radiusMetres: the tool must be at least one pixel wide"],
    [{ robots: 1, robotSpeeds: [{ topSpeed: 0 }] }, "robot r1: its topSpeed, 0, is not a number from 0.01"],
    [{ robots: 1, robotSpeeds: [{}, {}] }, "it has speeds for 2 robots, and the mission has 1"],
  ])("%j is refused", (request, message) => {
    expect(() => check(request)).toThrow(message);
  });

  it("is told the largest radius and the most robots that fit, and those do", () => {
    const radiusMetres = Number(/fits is ([\d.]+) m/.exec(refusalOf({ radiusMetres: 2 }).advice)![1]);
    expect(radiusMetres).toBe(0.925);
    expect(refusalOf({ radiusMetres, robots: 1 })).toBeUndefined();
    expect(refusalOf({ radiusMetres: radiusMetres + 0.001, robots: 1 })).toMatchObject({ source: "radiusMetres" });
    const robots = Number(/room for (\d+) robots/.exec(refusalOf({ robots: 4096 }).problem)![1]);
    expect(check({ robots }).robots).toHaveLength(robots);
    expect(refusalOf({ robots: robots + 1 })).toMatchObject({ source: "robots" });
  });

  it("takes a start that fits, though the centre of its pixel does not", () => {
    const [place] = placesOf(check({ ...at([0.24, 1.01]), radiusMetres: 0.19 }));
    expect(place).toEqual({ x: expect.closeTo(0.275), y: expect.closeTo(1.025) });
  });

  it("takes a row of starts that are only just far enough apart", () => {
    const row = Array.from({ length: 12 }, (_, index) => [0.3 + 0.39 * index, 0.5]);
    const places = placesOf(check(at(...row), drawFloor([5.2, 1])));
    places
      .slice(1)
      .forEach(({ x, y }, i) => expect(Math.hypot(x - places[i].x, y - places[i].y)).toBeGreaterThan(0.39));
  });

  it("is accepted once each advised place is pasted back", () => {
    let refused = 0;
    for (let seed = 1; seed <= Number(process.env.HFLEET_SEEDS ?? 12); seed++) {
      const dice = diceOf(seed);
      const drawn = furnishedFloor(seed, { pixel: 0.1 });
      const floor = { ...drawn, area: { ...drawn.area, origin: { x: -dice(), y: dice(), yaw: 0.5 * dice() } } };
      const places = [0, 1, 2].map(() => [4 * dice() - 1, 4 * dice()]);
      for (const index of places.keys()) {
        const fault = refusalOf(at(...places), floor);
        if (fault?.place !== `robot r${index + 1}`) continue;
        refused++;
        places[index] = /do is (\S+) in/.exec(fault.advice)![1].split(",").map(Number);
      }
      expect(refusalOf(at(...places), floor), `seed ${seed}`).toBeUndefined();
    }
    expect(refused).toBeGreaterThan(10);
  });

  it("spreads robots over the largest region that a body can reach", () => {
    const floor = drawFloor([4, 2], [wall([1, 0], [1, 2], { at: 1, width: 0.3 })]);
    expect(placesOf(floorSpec(floor, { robots: 4 })).filter(({ x }) => x > 1)).toHaveLength(4);
  });

  it("keeps the meaning of cells that were divided into pixels", () => {
    const keepOuts = [{ from: [4, 3], to: [3, 4] }];
    const spec = check({ starts: [[1, 1]], keepOuts }, { ...ROOM, pixelsPerCell: 5 });
    expect([spec.robots[0].start, spec.keepOuts]).toMatchObject([[7, 7], [{ from: [24, 15], to: [15, 24] }]]);
  });
});

it("a start in metres is the cell under it on a grid, and is refused in metres", () => {
  const grid = drawFloor([3, 2], [], { pixel: 0.5 });
  expect(check({ ...at([0.9, 0.1]), radiusMetres: undefined }, grid).robots[0].start).toEqual([3, 2]);
  expect(() => check({ ...at([-0.1, 0.1]), radiusMetres: undefined }, grid)).toThrow(
    "-0.1,0.1, on cell (1,2), is blocked. The nearest free cell is (2,2), at 0.25,0.25 in metres",
  );
});

it.each([1.5, 3.3, 4.5])("a clearance of %d cells is where a body of that reach fits", (reach) => {
  const { grid, area } = furnishedFloor(3, { pixel: 0.1 });
  const clearance = clearances(grid, 6);
  expect(Uint8Array.from(clearance, (gap) => Number(gap < reach))).toEqual(tightCells(grid, reach));
  expect(clearance[indexOf(area, [0, 0])]).toBe(0);
});
