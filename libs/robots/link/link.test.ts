import fc from "fast-check";
import { expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { emptyGrid } from "../../core/grid/index.ts";
import { commandOf, commandSubject, decodeCommand, decodeReport, tokenOf } from "./index.ts";

const REPORT = { mission: "m", stamp: 1, command: 4, pose: { x: 1, y: 2, yaw: 0 }, resting: true };

test("a plain name stays readable, and any other becomes one token that decodes back to it", () => {
  expect(commandSubject("r1")).toBe("hfleet.robot.r1.command");
  expect(tokenOf("a.b *>é")).toBe("a%2Eb%20%2A%3E%C3%A9");
  const isSafe = (name) => /^[\w%-]+$/.test(tokenOf(name)) && decodeURIComponent(tokenOf(name)) === name;
  fc.assert(fc.property(fc.string({ unit: "binary", minLength: 1 }), isSafe), { seed: 1 });
});

test("a command gives cell centres in the world frame, turned by the origin's yaw", () => {
  const area = { width: 3, height: 1, cellMetres: 2, origin: { x: 10, y: 20, yaw: Math.PI / 2 } };
  const { state, when } = givenMission(emptyGrid(3, 1), { starts: [[0, 0]], area }, []);
  when({ type: "MoveDispatched", robot: "r1", route: [[1, 0]], final: true });
  expect(decodeCommand(JSON.stringify(commandOf({ id: "m", generation: 1 }, state, state.robots[0])))).toEqual({
    mission: "m",
    number: state.seq,
    mode: "drive",
    step: 0,
    route: [
      { cell: [0, 0], x: 9, y: 21 },
      { cell: [1, 0], x: 9, y: 23 },
    ],
    grid: { cellMetres: 2, yaw: Math.PI / 2 },
    cutCorners: false,
  });
});

test("the first command after a rebuild halts the robot, and outranks any of the lost log", () => {
  const { state, when } = givenMission(emptyGrid(3, 1), { count: 1 }, []);
  when({ type: "LogRestored", generation: 2 });
  const { mode, number } = commandOf({ id: "m", generation: 2 }, state, state.robots[0]);
  expect(mode).toBe("halt");
  expect(number).toBeGreaterThan(2 ** 32);
});

test("a report may have null for what is absent, NaN in its pose, and fields of its own", () => {
  const text = JSON.stringify({ ...REPORT, pose: { x: NaN, y: 0, yaw: 0 }, step: null, scan: null, battery: 0.5 });
  expect(decodeReport(text)).toEqual({ ...REPORT, pose: null });
  expect(decodeReport(JSON.stringify(REPORT).replace('"x":1', '"x":1e999'))).toEqual({ ...REPORT, pose: null });
});

test.each([
  ["{", "it is not JSON"],
  [JSON.stringify({ ...REPORT, resting: undefined }), "resting: is missing"],
  [JSON.stringify({ ...REPORT, scan: { cell: [0, 0], neighbours: ".." } }), "scan.neighbours"],
])("a malformed report is refused with the place: %s", (text, why) => {
  expect(decodeReport(text)).toContain(why);
});

test.each([
  {
    fault: "skips a cell",
    route: [
      [1, 1],
      [0, 0],
      [2, 2],
    ],
  },
  {
    fault: "enters a cell that no scan has shown",
    route: [
      [2, 1],
      [3, 1],
    ],
  },
])("no command is made of a grant that $fault", ({ route }) => {
  const { state, when } = givenMission(emptyGrid(5, 3), { starts: [[1, 0]] }, []);
  const command = () => commandOf({ id: "m", generation: 1 }, state, state.robots[0]);
  when({ type: "ScanMerged", robot: "r1", cell: [1, 1], scan: "........" });
  when({ type: "ScanMerged", robot: "r1", cell: [1, 0], scan: "........" });
  when({ type: "MoveDispatched", robot: "r1", route: route.slice(0, -1), final: false });
  expect(command().mode).toBe("drive");
  when({ type: "MoveDispatched", robot: "r1", route: route.slice(-1), final: true });
  expect(command).toThrow("only through adjacent cells that were sensed");
});
