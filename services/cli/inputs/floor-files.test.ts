import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { centreOf } from "../../../libs/core/grid/index.ts";
import { rosRobot } from "../../../test/support/fleet-file.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { isFleetFile } from "./is-fleet-file.ts";
import { loadMission } from "./load-mission.ts";

const fixture = (name) => fileURLToPath(new URL(`../../../test/fixtures/maps/${name}.yaml`, import.meta.url));

function written(content) {
  const folder = tempFolder();
  writeFileSync(join(folder, "floor.txt"), "....\n..#.\n....\n");
  writeFileSync(join(folder, "file.yaml"), typeof content === "string" ? content : stringify(content));
  return join(folder, "file.yaml");
}

const load = (content, flags = {}) => loadMission({ map: written(content), ...flags });
const placesOf = ({ area, robots }) => robots.map(({ start }) => Object.values(centreOf(area, start)));
const near = (...places) => places.map((place) => place.map((metres) => expect.closeTo(metres, 1)));
const countFree = ({ blocked }) => blocked.filter((isBlocked) => !isBlocked).length;

describe("a mission file", () => {
  const FILE = {
    area: { width: 6, height: 4, origin: { x: -2, y: 1 } },
    ...{ cell: 0.5, radius: 0.17, tool: 0.25, margin: 0.02, sense: 3, "top-speed": 0.5, turnRate: 2, path: "a.jsonl" },
    robots: [
      { name: "ada", startAt: [-1.51, 2.01], topSpeed: 0.1 },
      { name: "bob", startAt: [0.01, 2.01] },
    ],
  };

  test("has a key for each flag, and a robot has a start and speeds of its own", async () => {
    const { spec, path } = await load(FILE);
    const sizes = { radiusMetres: 0.17, toolMetres: 0.25, marginMetres: 0.02, senseMetres: 3 };
    expect(spec.floor).toEqual({ ...sizes, topSpeed: 0.5, turnRate: 2 });
    expect(spec.area).toEqual({ width: 60, height: 40, cellMetres: 0.05, origin: { x: -2, y: 1, yaw: 0 } });
    expect(spec.robots.map(({ topSpeed }) => topSpeed)).toEqual([0.1, undefined]);
    expect(placesOf(spec)).toEqual(near([-1.5, 2], [0, 2]));
    expect(path).toMatch(/.\/a\.jsonl$/);
  });

  test("gives way to flags, also to starts of the other kind", async () => {
    const { spec } = await load(FILE, {
      radius: 0.2,
      start: [
        [0, 0],
        [5, 3],
      ],
      margin: 0,
    });
    expect(spec.floor).toMatchObject({ radiusMetres: 0.2, marginMetres: 0 });
    expect(placesOf(spec)).toEqual(near([-1.75, 1.25], [0.75, 2.75]));
  });

  test.each([
    ["map: 4x4\ntool: 0.3", "line 2, tool: it is for a floor mission"],
    ["map: 4x4\nradius: 170", "line 2, radius: expected a number above 0 and up to 5"],
    [
      "map: 4x4\nradius: 0.2\nrobots:\n- {name: a, startAt: [0, 2]}",
      "line 4, robots[0].startAt: 0,2 is 0 m from the edge",
    ],
    ["map: 4x4\nrobots: [{name: a, start: [0, 0]}, {name: b, startAt: [2, 2]}]", "the file has starts in cells too"],
    ["map: 4x4\npath: floor.txt", "path: expected a file's name that ends in .jsonl"],
  ])("%j is refused", async (text, message) => {
    await expect(load(text)).rejects.toThrow(message);
  });

  test.each([
    ["map: 4x4\nrobots:\n  - name: a\nradius: 0.2", false],
    ['{"map": "4x4", "robots": [{"name": "a"}], "radius": 0.2}', false],
    ['{\n  "radius": 0.2,\n  "map": "4x4"\n}', false],
    ["area: {width: 4, height: 4}\nrobots:\n  - name: a\n    radius: 0.2", true],
    ["area: {width: 4, height: 4}\nrobots:\n  - {name: a, radius: 0.2}", true],
  ])("%j is a fleet file: %s", async (text, expected) => {
    expect(await isFleetFile(written(text))).toBe(expected);
  });
});

describe("a fleet file", () => {
  const link = { name: "cart", protocol: "link", radius: 0.17, start: [0, 0], limits: { speed: 0.6 } };
  const ghost = { name: "ghost", protocol: "simulated", radius: 0.1, startAt: [11.7, 1.2] };
  const area = { width: 4, height: 3, origin: { x: 10 } };
  const FLEET = { area, cell: 0.5, tool: 0.25, obstacles: "floor.txt", robots: [link, ghost] };

  test("with a tool is a floor mission, whose cells keep their meaning", async () => {
    const { spec, world } = await load(FLEET, { keepOut: [{ from: [0, 2], to: [0, 2] }] });
    expect(spec.floor).toMatchObject({ radiusMetres: 0.17, toolMetres: 0.25 });
    expect(spec.area).toMatchObject({ width: 40, height: 30, cellMetres: 0.05 });
    expect(placesOf(spec)).toEqual(near([10.25, 0.25], [11.7, 1.2]));
    expect(spec.robots.map(({ topSpeed }) => topSpeed)).toEqual([0.6, undefined]);
    expect(spec.keepOuts).toMatchObject([{ from: [0, 20], to: [9, 29] }]);
    expect([countFree(world), world.blocked[15 * 40 + 25]]).toEqual([1100, 1]);
  });

  test("never lets a robot go above its limit", async () => {
    const speedAt = async (topSpeed) => (await load(FLEET, { topSpeed })).spec.robots[0].topSpeed;
    expect([await speedAt(2), await speedAt(0.4)]).toEqual([0.6, 0.4]);
  });

  test("with no cell has its area in metres, or from its map", async () => {
    const robots = [{ ...ghost, startAt: [1, 1] }];
    const { spec } = await load({ area: { width: 2.5, height: 2 }, obstacles: "none", robots });
    expect([spec.area.width, spec.floor!.toolMetres]).toEqual([50, 0.2]);
    expect((await load({ obstacles: fixture("rooms"), robots })).spec.area).toMatchObject({ width: 160, height: 80 });
  });

  test("with a cell and no tool stays on its grid, and tells of speeds only if they differ", async () => {
    const robotsAt = async (...speeds) => {
      const robots = speeds.map((speed, index) => rosRobot(`r${index}`, { limits: { speed } }));
      const { spec } = await load({ ...FLEET, tool: undefined, robots });
      return [spec.floor, ...spec.robots.map(({ topSpeed }) => topSpeed)];
    };
    expect(await robotsAt(0.8, 0.1)).toEqual([undefined, 0.8, 0.1]);
    expect(await robotsAt(0.8, 0.8)).toEqual([undefined, undefined, undefined]);
  });

  test("has its map cut once onto an area that lies off the map's own cells", async () => {
    const offGrid = { width: 15, height: 7, origin: { x: 0.1, y: 0.1 } };
    const robots = [{ ...ghost, startAt: [0.8, 0.8] }];
    const { world, spec } = await load({ area: offGrid, cell: 0.5, obstacles: fixture("rooms"), robots });
    expect([countFree(world), spec.robots[0].start]).toEqual([99, [1, 1]]);
  });

  test("may ignore specks", async () => {
    const file = { obstacles: fixture("grey-specks"), robots: [rosRobot()] };
    const free = async (more) => countFree((await load({ ...file, ...more })).world);
    expect([await free({}), await free({ ignoreSpecks: true })]).toEqual([14256, 14400]);
  });

  test.each([
    [{ tool: undefined, margin: 0.1 }, {}, 'margin: it is for a floor mission, and a file with "cell" and no "tool"'],
    [{ robots: [{ ...ghost, radius: undefined }] }, {}, "robots: a floor mission needs their size"],
    [{ robots: [{ ...link, start: [2, 1] }] }, {}, "robots[0].start: 11.25,0.75 is not on free floor. The nearest"],
    [{ robots: [{ ...link, startAt: [1, 1] }] }, {}, 'the robot has a "start" too'],
    [{ robots: [ghost, { ...link, radius: 2 }] }, {}, "robots[1].radius: a body of radius 2 m"],
    [{ area: { width: 4.5, height: 3 } }, {}, "area.width: expected a whole number of cells"],
    [{ area: { width: 4000, height: 3 } }, {}, "pixels of 0.05 m, which is too many"],
    [{ area: undefined, cell: undefined }, {}, 'the key "area" is missing'],
    [{}, { radius: 0.1 }, "--radius: the fleet file has a robot of radius 0.17 m"],
    [{}, { strategy: "paper" }, "--strategy: paper has rules for a grid only"],
  ])("with %j and the flags %j is refused", async (keys, flags, message) => {
    await expect(load({ ...FLEET, ...keys }, flags)).rejects.toThrow(message);
  });
});

describe("a known map", () => {
  const agrees = ({ spec: { known }, world }) => Buffer.from(known.blocked).equals(world.blocked);

  test("keeps its pixels on a floor, and one without a scale keeps its cells", async () => {
    expect(agrees(await loadMission({ map: fixture("rooms"), radius: 0.17, known: [fixture("rooms")] }))).toBe(true);
    expect(agrees(await load({ map: "floor.txt", known: "floor.txt", cell: 0.5, radius: 0.1 }))).toBe(true);
  });

  test("is cut once onto an area that lies off its own cells", async () => {
    const area = { width: 15, height: 7, origin: { x: 0.1, y: 0.1 } };
    const { spec } = await load({ area, cell: 0.5, known: fixture("rooms") });
    expect(countFree(spec.known)).toBe(99);
  });
});
