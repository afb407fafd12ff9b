import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { beforeAll, expect, test } from "vitest";
import { grid } from "../../../libs/core/grid/index.ts";
import { exported, recorded } from "../../../test/support/exported-records.ts";
import { loadKnown } from "./known.ts";

const AREA = { width: 4, height: 1, cellMetres: 0.5, origin: { x: 3, y: -2, yaw: 0 } };
const AT_ZERO = { ...AREA, origin: { x: 0, y: 0, yaw: 0 } };

let data;
let folder;

const known = async (names, area = AREA) => {
  const paths = names.map((name) => (name.includes(".") ? join(folder, name) : name));
  const { blocked, unknown } = await loadKnown(paths, area, data);
  return [...blocked].map((isBlocked, cell) => (unknown[cell] ? "?" : isBlocked ? "#" : ".")).join("");
};

beforeAll(async () => {
  const fleet = { count: 1, starts: [[0, 0]], area: AREA };
  const first = recorded(grid`. . . #`, { ...fleet, id: "unplaced", area: AT_ZERO });
  ({ data, folder } = first);
  // The newer mission comes into the database first, as after an import.
  recorded(grid`. # . .`, { ...fleet, data, id: "new", name: "friday" });
  const save = async (format, ...names) =>
    (await exported(first.file, format)).forEach((bytes, index) => writeFileSync(join(folder, names[index]), bytes));
  await save("jsonl", "new.txt");
  await save("ros-map", "new.yaml", "new.pgm");
  await save("movingai", "new.map");
  await save("trace", "trace.jsonl");
  await save("csv", "new.csv");
  await save("mcap", "new.mcap");
  recorded(grid`. . . #`, { ...fleet, data, id: "old" });
  new Database(first.file).exec("update missions set started_at_ms = 1000 where id = 'old'").close();
});

test.each([
  [["new"], ".#??"],
  [["friday"], ".#??"],
  [["new.txt"], ".#??"],
  [["new.yaml"], ".#??"],
  [["new.map"], ".###"],
  [["old", "new"], ".#.#"],
  [["new", "old"], ".#.#"],
  [["new.txt", "old"], ".#.#"],
  [["old", "new.yaml"], ".#.#"],
  [["new.yaml", "old"], "...#"],
])("%j tells the fleet %s", async (names, cells) => {
  expect(await known(names)).toBe(cells);
});

test("a mission or a ROS map of another area is placed by world coordinates", async () => {
  const shifted = { ...AREA, width: 5, origin: { x: 2, y: -2, yaw: 0 } };
  expect(await known(["new"], shifted)).toBe("??.#?");
  expect(await known(["new.yaml"], shifted)).toBe("??.#?");
  expect(await known(["old"], { ...AREA, width: 8, cellMetres: 0.25 })).toBe("......##");
});

test.each([
  ["new", { ...AREA, origin: { x: 50, y: 0, yaw: 0 } }, "new: by its origin, nothing that it shows lies in the area"],
  ["new.map", { ...AREA, width: 5 }, "new.map: it has 4×1 cells, but the area has 5×1"],
  ["unplaced", { ...AT_ZERO, cellMetres: 1 }, "unplaced: it has 4×1 cells of 0.5 m"],
  ["unplaced", AREA, "an origin of zero is no sure place"],
  ["new.yaml", AT_ZERO, "an origin of zero is no sure place"],
  ["monday", AREA, "monday: there is no such file, and no such mission"],
  ["new.yml", AREA, "Did you mean"],
  ["trace.jsonl", AREA, "line 1: this is a trace"],
  ["new.csv", AREA, "new.csv"],
  ["new.mcap", AREA, "new.mcap: this is an MCAP recording"],
])("%s is refused by name", async (name, area, message) => {
  await expect(known([name], area)).rejects.toThrow(message);
});
