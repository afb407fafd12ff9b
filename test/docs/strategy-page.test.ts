import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { EXAMPLES } from "../../libs/core/sample-maps/index.ts";
import { STRATEGIES } from "../../libs/deciders/strategies/index.ts";
import { faultsOf } from "../support/judge.ts";
import { runMission } from "../support/missions.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { blocksOf, inCheckout } from "./pages.ts";

test("the planner on the page on adding a strategy covers a floor", async () => {
  const [source] = blocksOf("docs/internals/add-a-strategy.md", "ts");
  const file = join(tempFolder(), "nearest.ts");
  writeFileSync(file, source.replaceAll('"../', `"${inCheckout("libs/deciders/strategies/")}`));
  const { nearestPlanner } = await import(file);
  const replaced = vi.spyOn(STRATEGIES.fast, "planner").mockImplementation(nearestPlanner);
  onTestFinished(() => replaced.mockRestore());

  const { world } = EXAMPLES.find(({ name }) => name === "office");
  const { state, trace, events } = runMission(world, { strategy: "fast" });
  expect(state.phase).toBe("completed");
  expect(faultsOf(world, trace)).toEqual([]);
  expect(new Set(events("MovePlanned").map(({ reason }) => reason))).toEqual(new Set(["approach"]));
});
