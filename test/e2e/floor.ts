import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { EXAMPLES } from "../../libs/core/sample-maps/index.ts";
import { formatMovingAi } from "../../libs/storage/map-formats/index.ts";
import { spawnProcess } from "../support/process.ts";
import { referee } from "../support/referee.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { hasReferee, testData } from "../support/test-data.ts";
import { readTrace } from "./record.ts";

/** The office, whose locked store has 9 free cells. */
const FLOOR = EXAMPLES.find(({ name }) => name === "office").world;
export const REACHABLE = FLOOR.blocked.filter((blocked) => blocked === 0).length - 9;

/** A new folder with the floor in it, and places for a record and a trace. */
export function floorFiles() {
  const folder = tempFolder();
  const [map, data, trace] = ["office.map", "data", "trace.jsonl"].map((name) => join(folder, name));
  writeFileSync(map, formatMovingAi(FLOOR));
  return { folder, map, data, trace };
}

export async function expectFloorCovered({ map, trace }, ...refereeFlags) {
  const visits = readTrace(trace).filter(({ type }) => type === "start" || type === "move");
  expect(new Set(visits.map(({ x, y }) => `${x},${y}`)).size).toBe(REACHABLE);
  if (hasReferee) expect((await referee(map, trace, ...refereeFlags)).faults).toEqual([]);
}

export const fixtureMap = (name) => fileURLToPath(new URL(`../fixtures/maps/${name}.yaml`, import.meta.url));

/** The figures of the independent referee of floor missions, who must have no complaint. Needs `hasReferee`. */
export async function floorReferee(map, path, ...flags) {
  const words = [testData("referee/floor-referee.mjs"), map, path, ...flags];
  const { stdout, stderr } = await spawnProcess(process.execPath, words).exited;
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}
