import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { EIGHT_MAPS } from "../../scripts/bench/coverage-references.ts";
import { hasTestData, TEST_DATA_PAGE, testData } from "../support/test-data.ts";
import { rowsOf, spansIn } from "./pages.ts";

const listed = rowsOf(TEST_DATA_PAGE)
  .filter((row) => row[2]?.includes("github.com"))
  .flatMap(([folder, files]) => spansIn(files).map((file) => `${spansIn(folder)[0]}/${file}`));

test("the page on test data gives a source for each map of the coverage benchmark", () => {
  expect(listed).toEqual(expect.arrayContaining(EIGHT_MAPS.map((name) => `maps/movingai/${name}.map`)));
});

test.skipIf(!hasTestData)("the test data has every file where that page puts it", () => {
  expect(listed.filter((file) => !existsSync(testData(file)))).toEqual([]);
});
