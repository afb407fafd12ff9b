import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { emptyGrid } from "../../../libs/core/grid/index.ts";
import { databaseIn, openWriter } from "../../../libs/storage/record/index.ts";
import { runMission } from "../../../test/support/missions.ts";
import { tempFolder } from "../../../test/support/temp-folder.ts";
import { EventStreams } from "./event-streams.ts";
import { Records } from "./records.ts";

const { entries } = runMission(emptyGrid(40, 40));

function recorded(count = entries.length) {
  const file = databaseIn(tempFolder());
  const writer = openWriter(file);
  writer.append("m", entries.slice(0, count));
  return { file, writer, streams: new EventStreams(new Records(file), () => false) };
}

const entriesIn = (messages) => [...messages.matchAll(/^id: \d+\ndata: (.*)$/gm)].map(([, data]) => JSON.parse(data));

test("a stream goes on from history into new events, with no gap, and ends with the mission", async () => {
  const { writer, streams, file } = recorded(1500);
  const stream = streams.after("m", 7);
  await once(stream, "readable");
  writer.append("m", entries.slice(1500));
  const messages = await text(stream);
  expect(entriesIn(messages)).toEqual(entries.slice(7));
  expect(messages).toMatch(/^event: head\ndata: {"events":1500}\n\n[^]*event: end\n.*\n\n$/);
  writer.close();
  expect(existsSync(`${file}-wal`), "a reader has kept the writer from emptying its log").toBe(false);
});

test("a client that takes nothing has one slice read for it, while another gets all", async () => {
  const { writer, streams } = recorded();
  const stalled = streams.after("m", 0);
  await once(stalled, "readable");
  expect(String(stalled.read())).toContain("event: head");
  const whole = await text(streams.after("m", 0));
  expect(entriesIn(whole)).toHaveLength(entries.length);
  expect(stalled.readableLength).toBe(whole.indexOf("id: 1001\n") - whole.indexOf("id: 1\n"));
  stalled.destroy();
  await once(stalled, "close");
  await setImmediate();
  expect(streams.open).toBe(0);
  writer.close();
});

test.each([1200, entries.length])("missing event %i is named, after all that came before it", async (seq) => {
  const { writer, streams, file } = recorded();
  writer.close();
  const database = new Database(file);
  database.prepare("delete from events where seq = ?").run(seq);
  database.close();
  const messages = await text(streams.after("m", 0));
  expect(entriesIn(messages)).toHaveLength(seq - 1);
  expect(messages).toMatch(new RegExp(`event: fault\ndata: .*event ${seq} of mission m.*missing`));
});
