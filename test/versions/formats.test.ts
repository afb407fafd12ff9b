import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FORMAT_VERSION, READABLE_FORMATS } from "../../libs/mission/events/index.ts";
import { LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { databaseIn, openReader, openWriter } from "../../libs/storage/record/index.ts";
import { query } from "../e2e/record.ts";
import { builtCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { copyOf, eventShapes, fixture, readJson } from "./fixtures.ts";
import { storedIn } from "./stored.ts";

test("the events have the shapes of the present format's fixture", () => {
  const file = fixture(`format-${FORMAT_VERSION}`, "shapes.json");
  expect(existsSync(file), "Record it with: npm run fixtures").toBe(true);
  expect(eventShapes(), "An event has changed: undo that, or raise FORMAT_VERSION").toEqual(readJson(file));
});

test("the tables have the version of the present format's fixture", () => {
  const fresh = tempFolder();
  openWriter(databaseIn(fresh)).close();
  const [kept, now] = [copyOf(FORMAT_VERSION, tempFolder()), fresh].map((data) => query(data, "pragma user_version"));
  expect(now, "A migration was added: raise FORMAT_VERSION, so that the new tables get a fixture").toEqual(kept);
});

test("a run of the first format is taken over from its record alone", () =>
  storedIn(1, builtCli(), LOGIC_VERSION).expectRunFinishes({ withBrokerFiles: false }));

describe.each(READABLE_FORMATS)("of format %i", (format) => {
  const stored = () => storedIn(format, builtCli(), LOGIC_VERSION);

  test("records replay and audit as they did", () => stored().expectRecordsOpen());

  test("exports are imported, and exported again byte for byte", () => stored().expectExportsKeepTheirBytes());

  test("an interrupted run is finished", () => stored().expectRunFinishes({ withBrokerFiles: true }));

  test("mission files and fleet files open the same missions", async () => {
    const { cwd, json } = stored();
    for (const [name, opening] of Object.entries(readJson(join(cwd, "files/openings.json")))) {
      const { mission, status } = await json("simulate", join("files", name), "--data", "opened");
      const reader = openReader(join(cwd, "opened/events.db"));
      const events = [...reader.entries(mission)].filter(({ source }) => source === "operator/start");
      reader.close();
      const expected = opening.map((event) => Object.entries(event).filter(([key]) => key !== "logic" && key !== "by"));
      expect(status, name).toBe("completed");
      expect(events.map(({ event }) => event)).toMatchObject(expected.map(Object.fromEntries));
    }
  });
});
