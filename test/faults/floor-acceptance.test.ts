import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { floorReferee } from "../e2e/floor.ts";
import { resultOf } from "../e2e/record.ts";
import { runCli, tempFolder } from "../support/cli.ts";
import { hasReferee, testData } from "../support/test-data.ts";

test.skipIf(!hasReferee)("four robots with no map sweep 97% of a furnished floor, on the real services", async () => {
  const folder = testData("maps/ros/freiburg79_furnished");
  const map = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".yaml")),
  );
  const cwd = tempFolder();
  const run = await runCli(["run", map, "--radius", "0.17", "--speed", "max", "--path", "path.jsonl", "--json"], {
    cwd,
  });
  expect(resultOf(run).robots.map(({ status }) => status)).toEqual(Array(4).fill("active"));

  const judged = await floorReferee(map, join(cwd, "path.jsonl"), "--radius", "0.17");
  expect(judged).toMatchObject({ faults: 0, robots: 4 });
  expect(judged.share).toBeGreaterThanOrEqual(0.97);

  const audit = resultOf(await runCli(["audit", "--json"], { cwd }));
  expect(audit).toMatchObject({ ok: true, findings: [] });
  expect(Math.abs(audit.floor.sweptM2 / judged.sweptM2 - 1)).toBeLessThan(0.03);
});
