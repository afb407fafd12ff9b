import { describe, expect, it } from "vitest";
import { box, drawFloor, floorSpec, furnishedFloor, runFloor, wall } from "../../../../test/support/floors.ts";
import { freeRegions } from "../../../core/grid/index.ts";
import { simulate } from "../../simulation/index.ts";
import { Places } from "./places.ts";

const coarse = { pixel: 0.1 };

function cover(floor, scenario) {
  const mission = runFloor(floor, scenario);
  const { faults, share } = mission.judge();
  expect([mission.state.phase, faults]).toEqual(["completed", []]);
  expect(share).toBeGreaterThan(0.96);
  const swept = mission.state.robots.map(({ firstVisits }) => firstVisits / mission.state.counts.covered);
  return { ...mission, swept, whys: mission.events("WorkHandedOver").map(({ why }) => why) };
}

function stateAtFirstSectors(floor, scenario) {
  for (const { state, entry } of simulate(floor.grid, floorSpec(floor, scenario)))
    if (entry.event.type === "SectorsAssigned") return state;
  throw new Error("No sectors were assigned");
}

/** By sector: its share of the cells that count. */
function sharesOf(state, counts?) {
  const owners = [...state.owner].filter((_, cell) => counts?.(cell) ?? true);
  return state.sectors.map(({ id }) => owners.filter((owner) => owner === id).length / owners.length);
}

describe("places", () => {
  it.each([0.34, 2])("are joined exactly as their stands are, with a tool of %f m", (toolMetres) => {
    for (let seed = 0; seed < Number(process.env.HFLEET_SEEDS ?? 3); seed++) {
      const floor = furnishedFloor(seed);
      const state = stateAtFirstSectors(floor, { toolMetres, known: floor.grid });
      const places = new Places(state, state.floor).survey(state.robots);
      const { width } = state.area;
      const { regionOf, sizes } = freeRegions({ ...floor.grid, blocked: state.floor.tight });
      const region = regionOf[state.robots[0].cell];
      const stands = [...places.cells.subarray(0, places.stands)];
      expect([stands.length, stands.every((cell) => regionOf[cell] === region)]).toEqual([sizes[region], true]);
      const steps = stands.flatMap((cell) => [1, -1, width, -width].map((step) => [cell, cell + step]));
      const joins = steps
        .filter(([from, to]) => regionOf[to] === region && places.idAt(from) !== places.idAt(to))
        .map(([from, to]) => `${places.idAt(from)} ${places.idAt(to)}`);
      const edges = places.all.flatMap(({ id, neighbours }) => neighbours.map((other) => `${id} ${other}`));
      expect(edges.sort()).toEqual([...new Set(joins)].sort());
    }
  });
});

describe("first sectors on a floor", () => {
  it("are equal shares of what bodies can reach, with a prior map", () => {
    const floor = drawFloor([12, 6], [wall([8, 0], [8, 6], { at: 3, width: 0.3 })], coarse);
    const from = [1, 2, 3].map((x) => [x, 1]);
    const state = stateAtFirstSectors(floor, { from, known: floor.grid });
    const isInReach = (cell) => state.floor.tight[cell] === 0 && cell % state.area.width < 80;
    for (const share of sharesOf(state, isInReach)) expect(Math.abs(share - 1 / 3)).toBeLessThan(0.04);
  });

  it("follow the robots' speeds", () => {
    const robotSpeeds = [
      { topSpeed: 0.6, turnRate: 3 },
      { topSpeed: 0.2, turnRate: 1 },
    ];
    const state = stateAtFirstSectors(drawFloor([12, 6], [], coarse), { robots: 2, robotSpeeds });
    expect(sharesOf(state)[0]).toBeCloseTo(0.75, 1);
  });
});

describe("work sharing on a floor", () => {
  it("leaves four robots their quadrants of an empty square", () => {
    const { state, whys } = cover(drawFloor([5.6, 5.6], [], coarse), { strategy: "hilbert", robots: 4 });
    const { width } = state.area;
    const quadrantOf = (cell) => `${cell % width < width / 2} ${cell < (width * width) / 2}`;
    const pairs = new Set([...state.owner].map((owner, cell) => `${owner} ${quadrantOf(cell)}`));
    expect([whys, pairs.size]).toEqual([[], 4]);
  });

  it("evens the work of robots that leave one dock in a corner of the area", () => {
    const floor = drawFloor([12, 8], [box([5, 0], [12, 8]), box([0, 4], [5, 8])], coarse);
    const { swept } = cover(floor, { from: [0.5, 1.1, 1.7].map((x) => [x, 0.5]) });
    expect(Math.min(...swept)).toBeGreaterThan(0.25);
  });

  it("gives floor behind a gap that no body fits through to the robot on that side", () => {
    const floor = drawFloor([6, 2], [wall([1.5, 0], [1.5, 2], { at: 1, width: 0.3 })], coarse);
    const { whys, swept } = cover(floor, { from: [0.6, 5].map((x) => [x, 1]) });
    expect(whys).toContain("cut-off");
    expect(swept[1]).toBeGreaterThan(0.7);
  });

  it("has another robot sweep the unseen room of one that dies", () => {
    const floor = drawFloor([6, 3], [wall([4.5, 0], [4.5, 3], { at: 2.5, width: 0.8 })], coarse);
    const failures = [{ robot: "r2", afterMoves: 0 }];
    const { state, events } = runFloor(floor, { from: [0.6, 3.6].map((x) => [x, 0.5]), failures, senseMetres: 1.5 });
    const isLeft = (cell) => cell % state.area.width > 49 && state.floor.tight[cell] === 0 && !state.covered[cell];
    expect(events("WorkHandedOver").map(({ why }) => why)).toContain("out-of-service");
    expect(state.robots[0].firstVisits).toBeGreaterThan(1300);
    expect([...state.covered.keys()].filter(isLeft).length).toBeLessThan(10);
  });

  it("has a robot that is slower than it says helped", () => {
    const slowness = ({ name }) => (name === "r1" ? 4 : 1);
    const { swept, whys } = cover(drawFloor([6, 3], [], coarse), { robots: 2, slowness });
    expect(whys).toContain("idle");
    expect(swept[1]).toBeGreaterThan(0.6);
  });
});

describe("a stopped robot", () => {
  const order = (type, atMs) => ({ atMs, event: { type, robot: "r2", by: "test" } });
  const releasedAtMs = 3_000_000;

  it("keeps the mission open while it bars a door", () => {
    const floor = drawFloor([4, 2], [wall([2.5, 0], [2.5, 2], { at: 1, width: 0.8 })], coarse);
    const orders = [order("RobotStopped", 0), order("RobotReleased", releasedAtMs)];
    const { state } = cover(floor, { from: [0.6, 2.2].map((x) => [x, 1]), orders });
    expect(state.atMs).toBeGreaterThan(releasedAtMs);
  });

  it("lets the mission end when its own room is swept, but for floor that no tool reaches", () => {
    const floor = drawFloor([6, 2], [wall([1.5, 0], [1.5, 2], { at: 1, width: 0.3 })], coarse);
    const from = [5, 0.6].map((x) => [x, 1]);
    const { entries, state } = cover(floor, { from });
    const done = entries.findLast(({ event }) => event.type === "RobotArrived" && event.robot === "r2").atMs;
    expect(done + 1).toBeLessThan(state.atMs);
    const orders = [order("RobotStopped", done + 1), order("RobotReleased", releasedAtMs)];
    expect(cover(floor, { from, orders }).state.atMs).toBeLessThan(releasedAtMs);
  });
});
