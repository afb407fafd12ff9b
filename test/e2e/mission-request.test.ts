import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import * as api from "../../libs/api/index.ts";
import { SETTINGS } from "../../libs/mission/settings/index.ts";
import { keyOfField, MISSION_KEYS } from "../../services/cli/flags/mission.ts";
import { flagNameOf } from "../../services/cli/framework/flag.ts";
import { served } from "../console/served.ts";
import { runCli, tempFolder } from "../support/cli.ts";

const ROWS = ["....", ".#..", "...."];
const cwd = tempFolder();
let server;

beforeAll(async () => {
  writeFileSync(join(cwd, "floor.txt"), ROWS.join("\n"));
  server = await served(["serve", "--data", join(cwd, "served"), "--sync", "periodic"]);
});

const flagsFor = ({ starts = [], returnToStart, ...rest }) => [
  ...starts.flatMap((cell) => ["--start", cell.join()]),
  ...(returnToStart ? ["--return"] : []),
  ...Object.entries(rest).flatMap(([field, value]) => [`--${flagNameOf(keyOfField(field))}`, String(value)]),
];

function missionFileFor({ starts, ...rest }) {
  const lines = Object.entries(rest).map(([field, value]) => `${keyOfField(field)}: ${value}`);
  const robots = starts?.map((start, index) => `- { name: r${index + 1}, start: [${start}] }`);
  writeFileSync(
    join(cwd, "mission.yaml"),
    ["map: floor.txt", ...lines, ...(robots ? ["robots:", ...robots] : [])].join("\n"),
  );
  return "mission.yaml";
}

async function simulated(...words) {
  const { stdout } = await runCli(["simulate", ...words, "--data", "simulated", "--json"], { cwd });
  const { error, mission } = JSON.parse(stdout);
  if (error) throw new Error(error.message);
  const records = await api.openRecords(join(cwd, "simulated"));
  const [{ data }] = records.events(mission);
  records.close();
  return data;
}

/** Each gives the mission's first event, or throws the message that its user sees. */
const ENTRIES = {
  flags: (request) => simulated("floor.txt", ...flagsFor(request)),
  file: (request) => simulated(missionFileFor(request)),
  async console({ cellMetres = 1, ...request }) {
    const body = { name: "floor", map: { rows: ROWS, cellMetres }, speed: "max", ...request };
    const { status, json } = await server.send("api/missions", body);
    if (status !== 201) throw new Error(json.message);
    return (await server.events(json.id))[0];
  },
  async library(request) {
    const events = [];
    await api.simulate(join(cwd, "floor.txt"), { ...request, onEvent: ({ data }) => events.push(data) });
    return events[0];
  },
};

test.each([
  [{}, { strategy: "hilbert", returnToStart: false, turnCost: 0, sectors: "in-order", count: 4 }],
  [
    { robots: 2, strategy: "fast", returnToStart: true, cellMetres: 0.5 },
    { strategy: "fast", returnToStart: true, area: { cellMetres: 0.5 }, count: 2 },
  ],
  [{ starts: [[3, 2]] }, { sectors: "nearest", robots: [{ name: "r1", start: [3, 2] }] }],
])("%j gives the same mission through every entry", async (request, expected) => {
  const specs = [];
  for (const create of Object.values(ENTRIES)) {
    const { area, robots, strategy, sectors, returnToStart, turnCost } = await create(request);
    specs.push({ area, robots, strategy, sectors, returnToStart, turnCost });
  }
  const [first] = specs;
  expect({ ...first, count: first.robots.length }).toMatchObject(expected);
  expect(specs).toEqual(specs.map(() => first));
});

const BLOCKED = ": (1,1) is blocked";

test.each([
  [{ robots: 0 }, ["--robots: ", "line 2, robots: ", "robots: ", "options.robots: 0 is not a whole number"]],
  [
    { robots: 12 },
    ["--robots", "line 2, robots", "Robots", "options.robots"].map((name) => `${name}: 12 robots do not`),
  ],
  [{ strategy: "slow" }, ["--strategy: ", "line 2, strategy: ", "strategy: ", "options.strategy: "]],
  [{ cellMetres: -1 }, ["--cell: ", "line 2, cell: ", "map.cellMetres: ", "options.cellMetres: "]],
  [
    {
      starts: [
        [0, 0],
        [1, 1],
      ],
    },
    ["--start, robot r2", "line 4, robots[1].start", "Starts, robot r2", "options.starts, robot r2"].map(
      (name) => name + BLOCKED,
    ),
  ],
])("%j is refused by every entry, in its own words", async (request, messages) => {
  for (const [index, create] of Object.values(ENTRIES).entries())
    await expect(create(request)).rejects.toThrow(messages[index]);
});

test("a map's advice names the side of a cell as each entry does", async () => {
  const files = { "tiny.yaml": "image: tiny.pgm\nresolution: 0.1\norigin: [0, 0, 0]", "tiny.pgm": "P2 1 1 255 254" };
  const fleet =
    "area: {width: 1, height: 1}\ncell: 9\nobstacles: tiny.yaml\nrobots: [{name: a, protocol: simulated, start: [0, 0]}]";
  for (const [name, text] of Object.entries({ ...files, "fleet.yaml": fleet })) writeFileSync(join(cwd, name), text);
  const upload = Object.entries(files).map(([name, text]) => ({ name, base64: btoa(text) }));
  await expect(simulated("tiny.yaml", "--cell", "9")).rejects.toThrow("Use a smaller --cell,");
  await expect(simulated("fleet.yaml")).rejects.toThrow('Use a smaller "cell" in the fleet file,');
  await expect(api.simulate(join(cwd, "tiny.yaml"), { cellMetres: 9 })).rejects.toThrow(
    "a smaller options.cellMetres,",
  );
  expect((await server.send("api/maps", { files: upload, cellMetres: 9 })).json.message).toContain(
    "a smaller cell size,",
  );

  writeFileSync(join(cwd, "tiny.pgm"), `P2 3 3 255${" 254".repeat(9)}`);
  const { notes } = JSON.parse((await runCli(["map", "tiny.yaml", "--json"], { cwd })).stdout);
  expect(notes).toContain("Cells are 0.3 m wide. Set --cell to suit your robots.");
});

test("every setting has a flag", () => {
  expect(Object.keys(SETTINGS).filter((name) => keyOfField(name) === undefined)).toEqual([]);
});

test("no lib, and nothing in the console, names the flag of a mission's setting", () => {
  const flag = new RegExp(`--(${MISSION_KEYS.map(flagNameOf).join("|")})(?![\\w-])`);
  const root = join(import.meta.dirname, "../..");
  const sources = ["libs", "services/console"]
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  // Comments may name a flag, and so may a whole command line that a user can paste.
  const codeOf = (file) =>
    readFileSync(join(root, file), "utf8").replace(/\/\*[^]*?\*\/|^\s*\/\/.*|hfleet \w+ [^"`\n]*/gm, "");
  expect(sources.length).toBeGreaterThan(0);
  expect(sources.filter((file) => flag.test(codeOf(file)))).toEqual([]);
});
