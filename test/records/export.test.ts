import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { grid } from "../../libs/core/grid/index.ts";
import { runCli } from "../support/cli.ts";
import { recorded, SITE, YARD } from "../support/exported-records.ts";

const hfleet = (cwd, words) => runCli(words.split(" "), { cwd });

/** The yard, after the hole at (1,3) has moved to (5,0), and the corner has been opened. */
const LATER = grid`
  . . . . . # .
  . . . . . # .
  . . . . . . .
  . . . # . . .
  . . . . . # .`;

test("a mission goes through a file into other records, and its map guides the next", async () => {
  const { folder, head } = recorded(YARD, { area: SITE });
  const wrote = await hfleet(folder, "export --format jsonl --out m.jsonl --json");
  expect(JSON.parse(wrote.stdout)).toMatchObject({ mission: "m1", files: ["m.jsonl"], digest: head.digest });
  expect((await hfleet(folder, "export m1 --format jsonl")).stdout).toBe(readFileSync(join(folder, "m.jsonl"), "utf8"));
  const read = await hfleet(folder, "import m.jsonl --data other --json");
  expect(JSON.parse(read.stdout)).toMatchObject({ added: head.events, digest: head.digest });

  expect((await hfleet(folder, "export --format ros-map --out cour#1é.yaml")).code).toBe(0);
  const next = await hfleet(folder, "simulate cour#1é.yaml --known m1 --data other --json");
  expect(JSON.parse(next.stdout)).toMatchObject({ status: "completed", covered: 29 });
  const database = new Database(join(folder, "other/events.db"), { readonly: true });
  const prior = database.prepare("select data ->> 'cells' from events where type = 'PriorMapGiven'").pluck().all();
  database.close();
  expect(prior).toEqual(["10.1#11.1#3.2#5.1#1?"]);
});

test("an export never overwrites a database, or a file that was not named", async () => {
  const { folder, file } = recorded();
  symlinkSync(file, join(folder, "link.csv"));
  writeFileSync(join(folder, "floor.pgm"), "mine");
  const before = readFileSync(file);
  for (const [words, message] of [
    ["csv --out link.csv", /link\.csv: .*(database|reads that file)/],
    ["csv --out .hfleet/events.db-journal", /events\.db-journal: .*database/],
    ["ros-map --out floor.yaml", /floor\.pgm: the other half/],
  ])
    expect(await hfleet(folder, `export --format ${words}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  expect(readFileSync(file).equals(before)).toBe(true);
  expect(readFileSync(join(folder, "floor.pgm"), "utf8")).toBe("mine");
});

test("a failed export leaves the older files, and no part of the new ones", async () => {
  const { folder, file } = recorded();
  new Database(file).exec("update events set data = '{}' where seq = 50").close();
  mkdirSync(join(folder, "out"));
  writeFileSync(join(folder, "out/m.yaml"), "older");
  const { code, stderr } = await hfleet(folder, "export --format ros-map --out out/m.yaml");
  expect([code, stderr]).toEqual([2, expect.stringContaining("event 50 of mission m1: the record is damaged")]);
  expect(readdirSync(join(folder, "out"))).toEqual(["m.yaml"]);
  expect(readFileSync(join(folder, "out/m.yaml"), "utf8")).toBe("older");
});

test("diff shows the holes that changed where both missions looked", async () => {
  const { folder, data } = recorded(YARD, { area: SITE });
  recorded(LATER, { id: "m2", name: "friday", data, area: SITE });
  expect(JSON.parse((await hfleet(folder, "diff m1 friday --json")).stdout)).toEqual({
    from: "m1",
    to: "m2",
    area: SITE,
    compared: 34,
    appeared: [[5, 0]],
    vanished: [
      [1, 3],
      [6, 3],
    ],
  });
  const lines = (await hfleet(folder, "diff m1 m2")).stdout.split("\n").map((line) => line.trimEnd());
  expect(lines.slice(0, 5)).toEqual([
    ". . . . . ##",
    ". --. . . ##--",
    ". . . . . . .",
    ". . . ##. . .",
    ". . . . . ++.",
  ]);
  expect(lines).toContain("2 holes vanished: (1,3) (6,3)");

  recorded(LATER, { id: "m3", data, area: { ...SITE, cellMetres: 0.15 } });
  expect((await hfleet(folder, "diff m1 m3")).stderr).toContain("m1: its cells do not line up with those of m3");
});

test("diff lays a site's own ROS map in the cells of an exported one", async () => {
  const { folder } = recorded(YARD, { area: SITE });
  await hfleet(folder, "export --format ros-map --out survey.yaml");
  writeFileSync(join(folder, "site.yaml"), "image: site.pgm\nresolution: 0.05\norigin: [-12.25, 0, 0.7]\n");
  writeFileSync(join(folder, "site.pgm"), `P2 14 10 255 0 ${"254 ".repeat(139)}`);
  const changes = JSON.parse((await hfleet(folder, "diff site.yaml survey.yaml --json")).stdout);
  expect(changes).toMatchObject({ compared: 34, appeared: { length: 5 }, vanished: [[0, 4]] });
});
