import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { table } from "../../libs/core/text/index.ts";
import { type LoadedMap, readMap } from "../../libs/storage/map-formats/index.ts";
import { testData } from "../../test/support/test-data.ts";
import { type FloorFigures, type FloorMission, measureFloor } from "./floor-mission.ts";
import { folderCommand, skip } from "./map-folder.ts";

const USAGE = `npm run bench:floors -- [FOLDER] [--maps NAME,...] [--pictures FOLDER]
  [--strategy fast] [--robots 4] [--radius 0.17] [--tool METRES] [--known]

Simulates floor missions on every ROS map in and below FOLDER, and draws their paths in bench-floors/.
Without a folder: the six benchmark floors in $HFLEET_TEST_DATA/maps/ros.
Without a flag of the second line: the five missions that have targets.`;

const SIX_FLOORS = [
  "nav2_depot",
  "aws_small_warehouse",
  "nobleo_basement",
  "lab_c_furnished",
  "freiburg79_furnished",
  "willow",
];

interface Target {
  readonly meanShare: number;
  readonly leastShare: number;
  readonly ratio?: number;
}

const SMALL = { radiusMetres: 0.17, known: false } as const;
const SHARES = { meanShare: 0.98, leastShare: 0.97 } as const;

/** On the six floors. */
const TARGETS: readonly (readonly [FloorMission, Target?])[] = [
  [
    { ...SMALL, strategy: "fast", robots: 1, known: true },
    { ...SHARES, ratio: 1.95 },
  ],
  [
    { ...SMALL, strategy: "fast", robots: 1 },
    { ...SHARES, ratio: 2.15 },
  ],
  [
    { ...SMALL, strategy: "fast", robots: 4 },
    { ...SHARES, ratio: 2.45 },
  ],
  [
    { ...SMALL, strategy: "hilbert", robots: 4 },
    { ...SHARES, ratio: 3.5 },
  ],
  [
    { ...SMALL, strategy: "fast", robots: 4, radiusMetres: 0.3 },
    { meanShare: 0.97, leastShare: 0.95 },
  ],
];

const TEXT = { type: "string" } as const;
const OPTIONS = {
  maps: TEXT,
  pictures: { type: "string", default: "bench-floors" },
  strategy: TEXT,
  robots: TEXT,
  radius: TEXT,
  tool: TEXT,
  known: { type: "boolean" },
} as const;

const { flags, folder, isFolderGiven, files, refuse } = folderCommand(USAGE, OPTIONS, testData("maps/ros"), /\.ya?ml$/);
const { maps: chosen, pictures, ...asked } = flags;
const ownMission: FloorMission = {
  strategy: asked.strategy ?? "fast",
  robots: Number(asked.robots ?? 4),
  radiusMetres: Number(asked.radius ?? SMALL.radiusMetres),
  ...(asked.tool !== undefined && { toolMetres: Number(asked.tool) }),
  known: asked.known ?? false,
};

/** A map may be named by its own folder. */
const fileOf = (name: string): string =>
  files.get(name) ??
  [...files].find(([path]) => path.split(/[\\/]/)[0] === name)?.[1] ??
  refuse(`${folder} has no map "${name}".`);

const names = chosen?.split(",") ?? (isFolderGiven ? [...files.keys()] : SIX_FLOORS);
const maps = new Map<string, LoadedMap>();
for (const name of names) {
  const map = await readMap(fileOf(name), { pixels: true }).catch(skip);
  if (map !== undefined) maps.set(name, map);
}
if (maps.size === 0) refuse(`${folder} has no ROS map that could be read.`);

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Prints a mission's table. False if a robot touched anything, or a target was missed. */
function report(mission: FloorMission, target: Target | undefined): boolean {
  const { strategy, robots, radiusMetres, known } = mission;
  console.log(`\n${strategy}, ${robots} × radius ${radiusMetres} m, ${known ? "with the map" : "no map"}`);
  const results = new Map<string, FloorFigures>();
  for (const [name, map] of maps)
    try {
      const figures = measureFloor(map, mission);
      const words = [name.replace(/[\\/]/g, "-"), strategy, robots, radiusMetres, ...(known ? ["known"] : [])];
      writeFileSync(join(pictures, `${words.join("-")}.svg`), figures.picture());
      results.set(name, figures);
    } catch (error) {
      skip(error);
    }
  const all = [...results.values()];
  if (all.length === 0) return false;
  const sum = (of: (figures: FloorFigures) => number): number => all.reduce((total, each) => total + of(each), 0);
  const meanShare = sum(({ share }) => share) / all.length;
  const leastShare = Math.min(...all.map(({ share }) => share));
  const ratio = Math.exp(sum((each) => Math.log(each.ratio)) / all.length);
  const rows = [...results].map(([name, each]) => [
    name,
    each.dueM2.toFixed(0),
    percent(each.share),
    each.ratio.toFixed(2),
    each.cpuSeconds.toFixed(1),
  ]);
  rows.push([
    "mean; geometric for ratios",
    "",
    percent(meanShare),
    ratio.toFixed(2),
    (sum((each) => each.cpuSeconds) / all.length).toFixed(1),
  ]);
  if (target !== undefined) rows.push(["target", "", percent(target.meanShare), target.ratio?.toFixed(2) ?? "", ""]);
  console.log(table(["floor", "due m²", "share", "ratio", "CPU s"], rows).join("\n"));
  const faults = [...results].flatMap(([name, each]) => each.faults.slice(0, 3).map((fault) => `${name}: ${fault}`));
  if (target && (meanShare < target.meanShare || leastShare < target.leastShare || ratio > (target.ratio ?? Infinity)))
    faults.push(`A target is missed. Each floor's share must also be ${percent(target.leastShare)} or more.`);
  for (const fault of faults) console.log(fault);
  return faults.length === 0;
}

mkdirSync(pictures, { recursive: true });
const isTargeted = names.toSorted().join() === SIX_FLOORS.toSorted().join();
for (const [mission, target] of Object.keys(asked).length > 0 ? [[ownMission] as const] : TARGETS)
  if (!report(mission, isTargeted ? target : undefined)) process.exitCode = 1;
console.log(`\nThe paths are drawn in ${pictures}.`);
