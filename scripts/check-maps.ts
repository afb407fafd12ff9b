// npm run check:maps: has the outside referee judge `hfleet simulate` on every MovingAI map. Exits with 1 on any fault.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import { type Cell, cellAt, freeRegions, type Grid, isFree, NEIGHBOURS } from "../libs/core/grid/index.ts";
import { cutsCorners } from "../libs/mission/state/index.ts";
import { readMap } from "../libs/storage/map-formats/index.ts";
import { hasReferee, TEST_DATA_PAGE, testData } from "../test/support/test-data.ts";

const USAGE = "Usage: npm run check:maps -- [--strategies hilbert,fast,paper] [--most-cells N] [--program HFLEET.js]";
const FLEETS = [1, 4, 7, 64];
/** `paper` keeps to the curve whatever lies between, so among walls its missions grow very long. */
const MOST_PAPER_CELLS = 6000;
const LONGEST_RUN_MS = 30 * 60_000;

const OPTIONS = {
  strategies: { type: "string", default: "hilbert,fast,paper" },
  "most-cells": { type: "string", default: "Infinity" },
  program: { type: "string" },
} as const;

interface Trial {
  readonly map: string;
  readonly strategy: string;
  readonly robots: number;
  /** Nothing for default starts. */
  readonly dock: readonly Cell[] | undefined;
}

function refuse(why: string): never {
  console.error(`${why}\n${USAGE}`);
  process.exit(2);
}

function readArguments(): ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"] {
  try {
    return parseArgs({ options: OPTIONS }).values;
  } catch (error) {
    refuse((error as Error).message);
  }
}

const node = (...args: string[]): Promise<{ stdout: string }> =>
  promisify(execFile)(process.execPath, args, { timeout: LONGEST_RUN_MS });

/** Cells packed round the first of the largest free region, with no gap between them. */
function dockOf(world: Grid, robots: number): Cell[] {
  const { regionOf, sizes } = freeRegions(world);
  const cells = new Set([regionOf.indexOf(sizes.indexOf(Math.max(...sizes)))]);
  for (const cell of cells) {
    const [x, y] = cellAt(world, cell);
    for (const [dx, dy] of NEIGHBOURS)
      if (dx * dy === 0 && cells.size < robots && isFree(world, x + dx, y + dy))
        cells.add(cell + dy * world.width + dx);
  }
  return [...cells].map((cell) => cellAt(world, cell));
}

async function trialsOf(strategies: readonly string[], mostCells: number): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const name of readdirSync(testData("maps/movingai")).filter((file) => file.endsWith(".map"))) {
    const map = testData("maps/movingai", name);
    const { grid: world } = await readMap(map, {});
    for (const strategy of strategies)
      if (world.blocked.length <= Math.min(mostCells, strategy === "paper" ? MOST_PAPER_CELLS : Infinity))
        for (const robots of FLEETS)
          for (const dock of [undefined, dockOf(world, robots)]) trials.push({ map, strategy, robots, dock });
  }
  return trials;
}

/** The mission's ratio. Throws if the simulation fails or the referee finds a fault. */
async function judge(program: string, { map, strategy, robots, dock = [] }: Trial): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "hfleet-maps-"));
  try {
    const trace = join(folder, "trace.jsonl");
    const fleet = ["--robots", String(robots), ...dock.flatMap((cell) => ["--start", cell.join(",")])];
    await node(program, "simulate", map, "--strategy", strategy, "--trace", trace, ...fleet);
    const rules = cutsCorners(strategy) ? ["--unit-speed", "--corners"] : ["--unit-speed"];
    const { stdout } = await node(testData("referee/referee.mjs"), map, trace, ...rules);
    return (JSON.parse(stdout) as { ratio: number }).ratio;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function build(): Promise<string> {
  const out = fileURLToPath(new URL("../node_modules/.cache/check-maps", import.meta.url));
  await node(fileURLToPath(new URL("build.mjs", import.meta.url)), "--out", out);
  return join(out, "hfleet.js");
}

const flags = readArguments();
if (!hasReferee) {
  console.log(`Skipped: this check needs the referee, which is not public. See ${TEST_DATA_PAGE}.`);
  process.exit(0);
}
const trials = await trialsOf(flags.strategies.split(","), Number(flags["most-cells"]));
if (trials.length === 0) refuse("These flags leave no mission to judge.");
const program = flags.program === undefined ? await build() : resolve(flags.program);

let passed = 0;
const waiting = trials.values();
async function work(): Promise<void> {
  for (const trial of waiting) {
    const name = `${basename(trial.map, ".map")} ${trial.strategy} ×${trial.robots} ${trial.dock ? "dock" : "default"}`;
    try {
      console.log(`${name.padEnd(50)} ratio ${(await judge(program, trial)).toFixed(2)}`);
      passed++;
    } catch (error) {
      console.log(`${name.padEnd(50)} FAILED: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`${passed} of ${trials.length} missions passed.`);
