import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI_LAYERS, GROUPS } from "../../scripts/imports/layout.ts";
import { inCheckout, rowsOf, spansIn } from "./pages.ts";

const rows = rowsOf("docs/internals/code-map.md");
const named = rows.flatMap(([first]) => spansIn(first));

const foldersIn = (path) =>
  readdirSync(inCheckout(path), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? [`${path}/${entry.name}`] : [],
  );

test("the code map has one row for each lib and each service", () => {
  const folders = [...foldersIn("libs").flatMap(foldersIn), ...foldersIn("services")];
  const listed = named.filter((name) => /^(libs\/[^/]+|services)\/[^/]+$/.test(name));
  expect(listed.toSorted()).toEqual(folders.toSorted());
});

test("it has every group, with what the import check allows it", () => {
  const groups = rows
    .filter(([, pure]) => pure === "Yes" || pure === "No")
    .map(([name, pure, imports]) => [spansIn(name)[0], { isPure: pure === "Yes", imports: spansIn(imports) }]);
  expect(Object.fromEntries(groups)).toEqual(GROUPS);
  expect(groups.map(([name]) => `libs/${name}`).toSorted()).toEqual(foldersIn("libs").toSorted());
});

test("it has every folder of the CLI, in the order of the import check", () => {
  const layers = named.filter((name) => name.startsWith("services/cli/"));
  expect(layers).toEqual(CLI_LAYERS.map((layer) => `services/cli/${layer}`));
  expect(layers).toEqual(expect.arrayContaining(foldersIn("services/cli")));
});
