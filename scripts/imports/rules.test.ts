import { expect, test } from "vitest";
import { importsOf } from "./read-imports.ts";
import { faultsIn } from "./rules.ts";
import { misplacedTests } from "./test-places.ts";

const importsIn = (files) => Object.entries(files).flatMap(([file, text]) => importsOf(file, text));
const check = (files) => faultsIn(Object.keys(files), importsIn(files));
const checkTests = (files) => misplacedTests(Object.keys(files), importsIn(files));

test("accepts every allowed direction", () => {
  expect(
    check({
      "libs/core/grid/a.ts": `import * as Schema from "effect/Schema"; import "./b.ts"; // import "node:fs"`,
      "libs/core/grid/b.ts": `import type { A } from "./a.ts";`,
      "libs/core/curve/a.ts": `import "../grid/index.ts";`,
      "libs/storage/record/a.ts": `import "node:fs"; import "kysely"; import "../../core/grid/index.ts";`,
      "libs/api/a.ts": `import "./b.ts"; import "../storage/record/index.ts";`,
      "services/recorder/a.ts": `import "../../libs/storage/record/index.ts";`,
      "services/console/page/a.tsx": `import "preact/hooks"; import "../../../libs/review/playback/index.ts";`,
      "services/cli/main.ts": `import "../../package.json"; import "./commands/a.ts";`,
      "services/cli/hosting/a.ts": `import "./b.ts"; import "../flags/a.ts"; await import("../../recorder/index.ts");`,
      "scripts/bench.ts": `import "../libs/core/grid/index.ts"; import "../services/recorder/index.ts";`,
    }),
  ).toEqual([]);
});

test.each([
  ["libs/core/grid/a.ts", `import "node:fs"`, "needs Node"],
  ["libs/robots/link/a.ts", `import { join } from "path"`, "needs Node"],
  ["libs/review/audit/a.ts", `const load = () => import("pngjs")`, "needs Node"],
  ["libs/core/grid/a.ts", `export * from "../../mission/state/index.ts"`, "no other group"],
  ["libs/deciders/planner/a.ts", `type T = import("../../robots/link/index.ts").T`, "only core, mission"],
  ["libs/nats/operator/a.ts", `import "../../storage/record/index.ts"`, "only core, mission, robots"],
  ["libs/storage/export/a.ts", `import "../../api/index.ts"`, "libs/storage imports only"],
  ["libs/storage/export/a.ts", `import "@nats-io/jetstream"`, "talks to NATS"],
  ["services/recorder/a.ts", `import "better-sqlite3"`, "talks to SQLite"],
  ["libs/core/grid/a.ts", `import "./a.test.ts"`, "no test"],
  ["libs/core/curve/a.ts", `import "../grid/area.ts"`, "index.ts"],
  ["libs/storage/record/deep/a.ts", `import type { T } from "../../../core/grid/area.ts"`, "index.ts"],
  ["libs/storage/record/a.ts", `import "../../../services/cli/main.ts"`, "only libs"],
  ["services/planner/a.ts", `import "../dispatch/index.ts"`, "only the CLI"],
  ["services/console/page/a.tsx", `import "../../../libs/nats/operator/index.ts"`, "only pure libs"],
  ["services/console/page/a.tsx", `import "node:fs"`, "needs Node"],
  ["services/cli/run/a.ts", `import type { T } from "../commands/run.ts"`, "only those before it"],
  ["services/cli/run/a.ts", `import "../../../test/support/cli.ts"`, "only libs"],
  ["scripts/bench.ts", `import "../libs/core/grid/area.ts"`, "index.ts"],
])("refuses, in %s, %s", (file, text, rule) => {
  expect(check({ [file]: `\n${text}` })).toEqual([expect.stringMatching(`^${file}:2 imports .*, but .*${rule}`)]);
});

test.each([
  ["libs/tools/text/a.ts", "in no group"],
  ["libs/core/a.ts", "in no folder of its group"],
  ["services/cli/other/a.ts", "in no listed folder"],
])("refuses %s, which no rule would cover", (file, fault) => {
  expect(check({ [file]: "" })).toEqual([expect.stringContaining(fault)]);
});

test("finds a cycle among libs, even of types alone", () => {
  expect(
    check({
      "libs/core/a/x.ts": `import "../b/index.ts"`,
      "libs/core/b/x.ts": `import type { T } from "../a/index.ts"`,
    }),
  ).toEqual(["cycle: libs/core/a -> libs/core/b -> libs/core/a"]);
});

test("finds a cycle among a lib's files", () => {
  expect(check({ "libs/core/a/x.ts": `import "./y.ts"`, "libs/core/a/y.ts": `export { x } from "./x.ts"` })).toEqual([
    "cycle: libs/core/a/x.ts -> libs/core/a/y.ts -> libs/core/a/x.ts",
  ]);
});

test("a test lies beside its code, unless it runs services or the built command", () => {
  expect(
    checkTests({
      "libs/core/grid/good.test.ts": `import "../../../test/support/missions.ts"`,
      "test/e2e/good.test.ts": `import "./rig.ts"`,
      "test/e2e/rig.ts": `import "../../services/planner/index.ts"`,
      "test/e2e/unit.test.ts": `import "../../libs/core/grid/index.ts"`,
      "libs/core/grid/command.test.ts": `import "../../../test/support/cli.ts"`,
      "libs/core/grid/rig.test.ts": `import "../../../test/e2e/rig.ts"`,
    }),
  ).toEqual([
    "test/e2e/unit.test.ts runs no service, so it belongs beside its code",
    "libs/core/grid/command.test.ts runs the built command, so it belongs in test/",
    "libs/core/grid/rig.test.ts uses test/e2e/rig.ts, which therefore belongs in test/support",
  ]);
});
