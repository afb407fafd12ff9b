import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const named = process.env["HFLEET_TEST_DATA"];
const given = named ? resolve(named) : fileURLToPath(new URL("../../../shared", import.meta.url));
// The referee runs only when it is called by its real path.
const folder = existsSync(given) ? realpathSync(given) : given;

/** For example `testData("maps/movingai/room-32-32-4.map")`. */
export const testData = (...path: string[]): string => join(folder, ...path);

export const TEST_DATA_PAGE = "docs/internals/test-data.md";

const missing = ["maps/movingai", "maps/ros", "vda5050"].filter((part) => !existsSync(testData(part)));

if (named && missing.length > 0)
  throw new Error(`HFLEET_TEST_DATA names ${folder}, which has no ${missing.join(", ")}. See ${TEST_DATA_PAGE}`);

/** Whether the public maps and the VDA 5050 schemas are here. Use as `describe.skipIf(!hasTestData)`. */
export const hasTestData = missing.length === 0;

/** The referee is not public, so the data may be here without it. */
export const hasReferee = hasTestData && existsSync(testData("referee"));
