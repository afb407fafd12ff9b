import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freeRegions, type Grid } from "../../libs/core/grid/index.ts";
import { STRATEGIES } from "../../libs/deciders/strategies/index.ts";
import { readMap } from "../../libs/storage/map-formats/index.ts";
import { testData } from "../../test/support/test-data.ts";
import { type Figures, measure } from "./coverage-mission.ts";
import { pictureOf } from "./coverage-picture.ts";
import { EIGHT_MAPS, OFFLINE_RUNS, ONLINE_RUN, TARGETS } from "./coverage-references.ts";
import { folderCommand, skip } from "./map-folder.ts";

const USAGE = `npm run bench:coverage -- [FOLDER] [--maps NAME,...] [--robots 1,4,16] [--strategies hilbert,fast]
  [--cell 0.3] [--known] [--turn-cost COST] [--pictures FOLDER] [--no-peers]

Simulates every MovingAI and ROS map in and below FOLDER.
Without one: the eight benchmark maps in $HFLEET_TEST_DATA/maps/movingai.`;

const OPTIONS = {
  maps: { type: "string" },
  robots: { type: "string", default: "1,4,16" },
  strategies: { type: "string", default: "hilbert,fast" },
  cell: { type: "string", default: "0.3" },
  known: { type: "boolean", default: false },
  "turn-cost": { type: "string", default: "0" },
  pictures: { type: "string" },
  "no-peers": { type: "boolean", default: false },
} as const;

const command = folderCommand(USAGE, OPTIONS, testData("maps/movingai"), /\.(map|ya?ml)$/);
const { flags, folder, isFolderGiven, files: fileOf, refuse } = command;
const robotCounts = flags.robots.split(",").map(Number);
const strategies = flags.strategies.split(",");
const turnCost = Number(flags["turn-cost"]);
if (!robotCounts.every((count) => Number.isInteger(count) && count > 0))
  refuse("--robots takes whole numbers above 0.");
if (!(turnCost >= 0)) refuse("--turn-cost takes a number, 0 or more.");
for (const name of strategies) if (!Object.hasOwn(STRATEGIES, name)) refuse(`There is no strategy "${name}".`);

const names = flags.maps?.split(",") ?? (isFolderGiven ? [...fileOf.keys()] : EIGHT_MAPS);
if (names.length === 0) refuse(`${folder} has no .map or .yaml file.`);

const worlds = new Map<string, Grid>();
for (const name of names) {
  const file = fileOf.get(name) ?? refuse(`${folder} has no map "${name}".`);
  const options = file.endsWith(".map") ? {} : { cellMetres: Number(flags.cell) };
  const map = await readMap(file, options).catch(skip);
  if (map !== undefined) worlds.set(name, map.grid);
}
if (worlds.size === 0) refuse(`No map in ${folder} could be read.`);

const labelWidth = Math.max(24, ...names.map((name) => name.length));
const row = (label: string, cells: readonly (string | number)[], width = 9): void =>
  console.log(label.padEnd(labelWidth) + cells.map((cell) => String(cell).padStart(width)).join(""));

function totalsOf(column: readonly Figures[]): (string | number)[] {
  const sum = (of: (figures: Figures) => number): number => column.reduce((total, figures) => total + of(figures), 0);
  const ratio = Math.exp(sum(({ ratio }) => Math.log(ratio)) / column.length);
  const cpuSeconds = sum(({ cpuSeconds }) => cpuSeconds);
  return [ratio.toFixed(3), sum(({ repeats }) => repeats), sum(({ turns }) => turns), cpuSeconds.toFixed(1)];
}

function compareStrategies(count: number): void {
  console.log(`\n${count} robot${count === 1 ? "" : "s"}, ${flags.known ? "with the map" : "no map"}`);
  row("", strategies, 36);
  row(
    "map",
    strategies.flatMap(() => ["ratio", "repeats", "turns", "CPU s"]),
  );
  const columns = strategies.map((): Figures[] => []);
  for (const [name, world] of worlds) {
    if (freeRegions(world).sizes.every((size) => size < count)) {
      console.log(`${name} has no room for ${count} robots`);
      continue;
    }
    const cells = strategies.flatMap((strategy, index) => {
      const figures = measure(world, { strategy, placement: { count }, known: flags.known, turnCost });
      columns[index]!.push(figures);
      if (flags.pictures !== undefined)
        writeFileSync(
          join(flags.pictures, `${name.replace(/[\\/]/g, "-")}-${strategy}-${count}.png`),
          pictureOf(world, figures.paths),
        );
      return totalsOf([figures]);
    });
    row(name, cells);
  }
  if (columns[0]!.length === 0) return;
  row("geometric mean, sums", columns.flatMap(totalsOf));
  const isTargeted = !flags.known && turnCost === 0 && names.toSorted().join() === EIGHT_MAPS.toSorted().join();
  if (isTargeted)
    row(
      "target",
      strategies.flatMap((strategy) => [TARGETS[strategy]?.[count] ?? "", "", "", ""]),
    );
  if (count === 1 && worlds.has(ONLINE_RUN.map))
    console.log(`Wakode and Sinha's planner (4-neighbour moves) has ${ONLINE_RUN.ratio} on ${ONLINE_RUN.map}.`);
}

function compareWithPeers(): void {
  const runs = OFFLINE_RUNS.filter(({ map }) => worlds.has(map));
  if (runs.length === 0) return;
  console.log("\nMakespan of 4 robots from the same starts");
  row("map", ["MSTC*", "LS-MCPP", "CPU s", "fast --known", "CPU s", "fast"], 13);
  for (const { map, starts, mstcMakespan, lsMcppMakespan, lsMcppCpuSeconds } of runs) {
    const run = (known: boolean): Figures =>
      measure(worlds.get(map)!, { strategy: "fast", placement: { starts }, known, turnCost: 0 });
    const [known, unknown] = [run(true), run(false)];
    const ours = [known.makespan, known.cpuSeconds, unknown.makespan].map((figure) => figure.toFixed(1));
    row(map, [mstcMakespan, lsMcppMakespan, lsMcppCpuSeconds, ...ours], 13);
  }
  console.log("The peers have the map, move to 4 neighbours, ignore collisions and return to their starts.");
  console.log("These robots may move diagonally, keep clear of each other and do not return.");
}

if (flags.pictures !== undefined) mkdirSync(flags.pictures, { recursive: true });
robotCounts.forEach(compareStrategies);
if (!flags["no-peers"] && strategies.includes("fast")) compareWithPeers();
