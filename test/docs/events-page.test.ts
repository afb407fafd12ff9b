import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { simulate } from "../../libs/deciders/simulation/index.ts";
import { decodeMessage, MissionEvent } from "../../libs/mission/events/index.ts";
import { openWriter } from "../../libs/storage/record/index.ts";
import { newDatabase, opening, WORLD } from "../support/services-rig.ts";
import { blocksOf, read } from "./pages.ts";

const page = read("docs/reference/events.md");
const blocks = (language) => blocksOf("docs/reference/events.md", language);

test("the page on events has every type with all its fields", () => {
  for (const { fields } of MissionEvent.members) {
    const { type, ...others } = fields;
    const row = page.split("\n").find((line) => line.startsWith("|") && line.includes(`\`${type.literals[0]}\``));
    expect(row, type.literals[0]).toBeDefined();
    for (const field of Object.keys(others)) expect(row).toMatch(new RegExp(`\`${field}\\??\``));
  }
});

test("its message is well formed, and each of its queries finds something", () => {
  expect(decodeMessage(blocks("json")[0])).toMatchObject({ source: "dispatch" });
  const file = newDatabase();
  const writer = openWriter(file);
  writer.append(
    "m",
    Array.from(simulate(WORLD, opening()[0].event), ({ entry }) => entry),
  );
  writer.close();
  const database = new Database(file, { readonly: true });
  expect(blocks("sql")).toHaveLength(4);
  for (const query of blocks("sql")) expect(database.prepare(query).all(), query).not.toEqual([]);
});
