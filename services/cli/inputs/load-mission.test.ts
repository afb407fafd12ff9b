import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { loadMission } from "./load-mission.ts";
import { isMissionFile } from "./mission-file.ts";

function written(text: string | Buffer) {
  const folder = tempFolder();
  mkdirSync(join(folder, "maps"));
  writeFileSync(join(folder, "maps/floor.txt"), "....\n.#..\n....\n....\n");
  writeFileSync(join(folder, "night.yaml"), text);
  return join(folder, "night.yaml");
}

const load = (text, flags = {}) =>
  loadMission({ map: written(text), start: [], known: [], fail: [], return: false, ...flags } as never);

const FULL = `map: maps\\floor.txt
known: maps/floor.txt
cell: 0.5
robots:
  - { name: 007, start: [0, 0] }
  - { name: Zoë, start: [3, 3] }
keep-out:
  - { from: [3, 0], to: [2, 1] }
strategy: Fast
turn_cost: 0.5
return: yes
speed: max
`;

test("a mission file is read, with paths relative to it, however its text is encoded", async () => {
  for (const text of [FULL, FULL.normalize("NFD"), Buffer.from(`\ufeff${FULL}`, "utf16le")]) {
    const { spec, ...rest } = await load(text);
    expect(spec).toMatchObject({ name: "night", strategy: "fast", turnCost: 0.5, returnToStart: true });
    expect(spec.area).toMatchObject({ width: 4, cellMetres: 0.5 });
    expect(spec.robots.map(({ name, start }) => `${name} ${start}`)).toEqual(["007 0,0", "Zoë 3,3"]);
    expect(spec.keepOuts).toEqual([{ zone: "zone1", from: [3, 0], to: [2, 1] }]);
    expect(spec.known).toBeDefined();
    expect(rest).toMatchObject({ speed: "max", real: false, named: true });
  }
});

test("flags override the file, and their zones join its own", async () => {
  const flags = { strategy: "hilbert", turnCost: 0, speed: 2, keepOut: [{ from: [0, 3], to: [0, 3] }] };
  const { spec, speed } = await load(FULL, flags);
  expect([spec.strategy, spec.turnCost, speed]).toEqual(["hilbert", 0, 2]);
  expect(spec.keepOuts!.map(({ zone }) => zone)).toEqual(["zone1", "zone2"]);
});

test("an area means real robots, and default starts keep out of zones", async () => {
  const { spec, ...rest } = await load(
    "area: {width: 4, height: 1, origin: {x: -2, y: 3}}\nrobots: 1\nkeepOut: [{from: [0, 0], to: [1, 0]}]",
  );
  expect(spec).toMatchObject({ area: { origin: { x: -2, y: 3, yaw: 0 } }, robots: [{ name: "r1", start: [2, 0] }] });
  expect(rest).toMatchObject({ real: true, named: false, scaled: false });
});

test("a command's own default gives way to the file", async () => {
  const speedOf = async (text) => (await loadMission({ map: written(text) }, { speed: 20 })).speed;
  expect([await speedOf("map: 4x4"), await speedOf("map: 4x4\nspeed: 3")]).toEqual([20, 3]);
});

test("a fault in a fleet file's start names its line, and one in a flag names the flag", async () => {
  const fleet =
    "area: {width: 4, height: 4}\ncell: 1\nobstacles: none\nrobots:\n- {name: a, protocol: simulated, start: [1, 1]}";
  const keepOut = [{ from: [0, 0], to: [2, 2] }];
  await expect(load(fleet, { keepOut })).rejects.toThrow("night.yaml, line 5, robots[0].start: (1,1) lies in the");
  await expect(load(fleet, { keepOut, start: [[0, 0]] })).rejects.toThrow("--start, robot a: (0,0) lies in the");
});

test("a ROS map is not taken for a mission file", async () => {
  expect(await isMissionFile(written("# map: old\nimage: a.pgm\nresolution: 0.05\narea: hall"))).toBe(false);
});

test.each([
  ["robots: 2", 'it has neither "map" nor "area"'],
  ["map: 4x4\narea: {width: 4, height: 4}", "line 2, area: the map gives the area already"],
  ["map: maps/flor.txt", "floor.txt?"],
  ["map: 4x4\nstrategy: fats", 'line 2, strategy: "fats" is not a choice'],
  ["map: 4x4\nkeepouts: []", 'Did you mean "keepOut"?'],
  ["map: 4x4\nrobots: 17", "line 2, robots: 17 robots do not fit"],
  ["map: 4x4\nrobots: [{name: a}, {name: a}]", "robots[1].name: this name is given twice"],
  ["map: 4x4\nrobots: [{name: a, start: [0, 0]}, {name: b}]", "robots[1]: this robot has no start"],
  ["map: 4x4\nrobots: [{name: a, start: [0.5, 0]}]", "expected a whole number"],
  ["map: maps/floor.txt\nrobots:\n- {name: a, start: [1, 2]}", "line 3, robots[0].start: (1,2) is blocked"],
  ["map: 4x4\nkeepOut: [{from: [0, 0], to: [4, 0]}]", "line 2, keepOut[0]: (4,0) lies outside the area"],
  ["map: 4x4\nrobots: [{name: a, start: [1, 0]}]\nkeepOut: [{from: [2, 0], to: [0, 0]}]", "lies in the keep-out zone"],
  ["area: {width: 4, height: 4, origin: {x: 0, y: 0, yaw: 90}}", "Give it in radians"],
])("%j is refused", async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});
