import { Grid, PoseInFrame } from "@foxglove/schemas/jsonschema";
import { McapIndexedReader, TempBuffer } from "@mcap/core";
import Database from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { exportCommand } from "../../../services/cli/commands/export.ts";
import { bytesOf, exported, linesOf, recorded, SITE, YARD } from "../../../test/support/exported-records.ts";
import { centreOf, emptyGrid } from "../../core/grid/index.ts";
import { parseMap } from "../map-formats/index.ts";
import { openWriter } from "../record/index.ts";
import { exportMission, FORMATS } from "./index.ts";

test("the command offers every format", () => {
  expect(exportCommand.flags.format.choices).toEqual(FORMATS);
});

test("the trace is the one that the mission wrote", async () => {
  const { file, trace } = recorded(YARD, { failures: [{ robot: "r2", afterMoves: 3 }] });
  expect(linesOf((await exported(file, "trace"))[0]).map((line) => JSON.parse(line))).toEqual(trace);
});

test("the picture is a whole SVG document", async () => {
  expect(String((await exported(recorded().file, "svg"))[0])).toMatch(/<svg[^]*<path[^]*<\/svg>\s*$/);
});

test("a MovingAI map has unseen cells blocked", async () => {
  const [map] = await exported(recorded().file, "movingai");
  expect(linesOf(map).slice(4)).toEqual([".....@@", ".@...@@", ".......", "...@...", "......."]);
});

test.each([0.05, 0.1, 0.2, 1 / 3, 2])("a ROS map with cells of %f m reads back as it was", async (cellMetres) => {
  const area = { ...SITE, cellMetres };
  const [yaml, image] = await exported(recorded(YARD, { area }).file, "ros-map");
  expect(String(yaml)).toContain("origin: [-12.25, 1.0e-7, 0.7]");
  const map = await parseMap([
    { name: "m1.yaml", bytes: yaml },
    { name: "m1.pgm", bytes: image },
  ]);
  expect(map).toMatchObject({ area, notes: [] });
  expect([...map.unknown.keys()].filter((cell) => map.unknown[cell])).toEqual([34]);
  expect(map.grid.blocked).toEqual(YARD.blocked.with(34, 1));
});

test("keep-out zones, lost robots and the prior map leave no hole", async () => {
  const known = { ...emptyGrid(8, 8), blocked: new Uint8Array(64).with(63, 1) };
  const keepOuts = [{ zone: "bay", from: [5, 5], to: [7, 7] }];
  const { file } = recorded(emptyGrid(8, 8), { known, keepOuts, failures: [{ robot: "r1", afterMoves: 2 }] });
  const pixels = [...(await exported(file, "ros-map"))[1].subarray(-64)];
  expect(pixels.filter((pixel) => pixel === 254)).toHaveLength(60);
  expect([6, 7, 14, 15].map((pixel) => pixels[pixel])).toEqual([205, 205, 205, 205]);
});

describe("CSV", () => {
  const fieldsOf = (text) =>
    [...text.matchAll(/("(?:[^"]|"")*"|[^,\n]*)[,\n]/g)].map(([, field]) =>
      field.startsWith('"') ? field.slice(1, -1).replaceAll('""', '"') : field,
    );

  test("has a row for each event, with its place in cells and metres", async () => {
    const { file, entries } = recorded(YARD, { area: { ...SITE, origin: { x: -2, y: 1, yaw: 0 } } });
    const lines = linesOf((await exported(file, "csv"))[0]);
    expect(lines).toHaveLength(entries.length + 1);
    expect(lines.find((line) => line.includes("RobotArrived,r1"))).toMatch(/^\d+,0,RobotArrived,r1,0,0,-1.95,1.05,/);
  });

  test("never starts a formula, wherever a spreadsheet cuts the row", async () => {
    const names = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "a;=1", 'b;"=1', "c\n=1", 'd",=1', "＝1"];
    const { file, entries } = recorded(emptyGrid(6, 6), { count: names.length, names });
    const text = String((await exported(file, "csv"))[0]);
    const fields = fieldsOf(text);
    expect(fields).toHaveLength(11 * (entries.length + 1));
    expect([...fields, ...text.split(/[;\t\n]/)].filter((field) => /^[\s"]*[=+\-@＝]/.test(field))).toEqual([]);
    expect(fields).toContain("'=1+1");
    expect(JSON.parse(fields[21]).robots.map(({ name }) => name)).toEqual(names);
  });
});

test("MCAP reads back with Foxglove's schemas, in world coordinates", async () => {
  const { file, entries, trace, head } = recorded(YARD, { area: SITE, names: ["r1", "a/b c"] });
  const buffer = new TempBuffer((await exported(file, "mcap"))[0]);
  const reader = await McapIndexedReader.Initialize({ readable: buffer });
  const topics = {};
  for await (const { channelId, data, logTime } of reader.readMessages({ validateCrcs: true })) {
    const { topic, schemaId } = reader.channelsById.get(channelId);
    const schema = reader.schemasById.get(schemaId);
    topics[topic] ??= { name: schema.name, schema: JSON.parse(Buffer.from(schema.data).toString()), messages: [] };
    topics[topic].messages.push({ ...JSON.parse(Buffer.from(data).toString()), logTime });
  }
  expect(Object.keys(topics).sort()).toEqual(["/events", "/map", "/robots/a%2f%b%20%c/pose", "/robots/r1/pose"]);
  expect(topics["/events"].messages.map(({ type }) => type)).toEqual(entries.map(({ event }) => event.type));
  for await (const { metadata } of reader.readMetadata()) expect(metadata.get("digest")).toBe(head.digest);

  const poses = topics["/robots/r1/pose"];
  const places = trace.filter(({ type, robot }) => robot === "r1" && type !== "hole");
  expect(poses).toMatchObject({ name: "foxglove.PoseInFrame", schema: PoseInFrame });
  expect(poses.messages.map(({ pose }) => pose.position)).toEqual(
    places.map(({ x, y }) => ({ ...centreOf(SITE, [x, y]), z: 0 })),
  );
  const [first, { pose, timestamp, logTime }] = poses.messages;
  const heading = Math.atan2(pose.position.y - first.pose.position.y, pose.position.x - first.pose.position.x);
  expect(2 * Math.atan2(pose.orientation.z, pose.orientation.w)).toBeCloseTo(heading);
  expect(timestamp.sec + timestamp.nsec / 1e9).toBeCloseTo(places[1].arrive);
  expect(Number(logTime) / 1e9).toBeCloseTo(places[1].arrive);

  const maps = topics["/map"];
  const last = maps.messages.at(-1);
  expect(maps).toMatchObject({ name: "foxglove.Grid", schema: Grid });
  expect(Object.keys(last)).toEqual(expect.arrayContaining(Grid.required));
  expect(last).toMatchObject({ column_count: 7, row_stride: 14, cell_size: { x: 0.1, y: 0.1 } });
  expect(last.pose).toMatchObject({ position: { x: -12.25 }, orientation: { z: Math.sin(0.35) } });
  const types = Grid.properties.fields.items.properties.type.oneOf;
  expect(last.fields.map(({ type }) => types.find((each) => each.const === type).title)).toEqual(["INT8", "UINT8"]);
  const cells = [...YARD.blocked].map((blocked) => (blocked ? [100, 0] : [0, 1])).with(34, [-1, 0]);
  expect([...new Int8Array(Buffer.from(last.data, "base64"))]).toEqual(cells.flat());
});

test.each(FORMATS)("%s stops where the mission stood, though its record grows", async (format) => {
  const { file, entries } = recorded(YARD, { upTo: 40 });
  const before = await exported(file, format);
  const writer = openWriter(file);
  const files = exportMission({ reader: writer, mission: writer.mission() }, format);
  writer.append("m1", entries);
  expect(await Promise.all(files.map(({ chunks }) => bytesOf(chunks())))).toEqual(before);
  writer.close();
  expect(await exported(file, format)).not.toEqual(before);
});

test.each(FORMATS)("%s refuses a record with a gap, or without its last event", async (format) => {
  const { file, entries } = recorded();
  for (const seq of [entries.length, 9]) {
    new Database(file).exec(`delete from events where seq = ${seq}`).close();
    await expect(exported(file, format)).rejects.toThrow(`event ${seq} of mission m1`);
  }
});
