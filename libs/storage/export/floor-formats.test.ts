import { SceneUpdate } from "@foxglove/schemas/jsonschema";
import { McapIndexedReader, TempBuffer } from "@mcap/core";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { exported, linesOf, recordedFloor } from "../../../test/support/exported-records.ts";
import { cellAt, centreOf } from "../../core/grid/index.ts";
import { surveyOf } from "../../mission/sensed-map/index.ts";
import { parseMap } from "../map-formats/index.ts";
import { importMission } from "./index.ts";

test.each([true, false])("a floor's ROS map reads back as the same pixels (as a floor: %s)", async (pixels) => {
  const { file, state } = recordedFloor();
  const [yaml, image] = await exported(file, "ros-map");
  const map = await parseMap(
    [
      { name: "m1.yaml", bytes: yaml },
      { name: "m1.pgm", bytes: image },
    ],
    { pixels },
  );
  const { blocked, unknown } = surveyOf(state);
  expect(map.area).toEqual(state.area);
  expect([map.grid.blocked, map.unknown]).toEqual([blocked, unknown]);
});

test("a floor has no trace, and goes through jsonl whole", async () => {
  const { file, folder, head } = recordedFloor();
  await expect(exported(file, "trace")).rejects.toThrow(/floor mission.*`path`/);
  for (const format of ["jsonl", "path"]) writeFileSync(join(folder, format), (await exported(file, format))[0]);
  expect(importMission(join(folder, "jsonl"), join(folder, "other.db")).mission.digest).toBe(head.digest);
  expect(() => importMission(join(folder, "path"), join(folder, "other.db"))).toThrow("this is a path");
});

test("a floor's CSV gives areas in place of patches", async () => {
  const { file, state } = recordedFloor();
  const rows = linesOf((await exported(file, "csv"))[0]);
  expect(rows.join()).not.toMatch(/\d[#?]/);
  const seen = rows.filter((row) => row.includes("ScanMerged")).map((row) => /obstacleMetres"":([\d.]+)/.exec(row)[1]);
  expect(seen.reduce((sum, metres) => sum + Number(metres), 0)).toBeCloseTo(state.counts.holes * 0.1);
});

test("a floor's MCAP has bodies to scale, and a few maps that are cropped to what is known", async () => {
  const { file, state } = recordedFloor();
  const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer((await exported(file, "mcap"))[0]) });
  const messages = async (topic) => {
    const all = [];
    for await (const { data } of reader.readMessages({ topics: [topic] })) all.push(JSON.parse(Buffer.from(data)));
    return all;
  };
  const body = (await messages("/robots/r1/body")).at(-1);
  expect(new Ajv({ strict: false }).validate(SceneUpdate, body)).toBe(true);
  expect(body.entities[0].cylinders).toMatchObject([
    { size: { x: 0.34, y: 0.34 }, pose: { position: centreOf(state.area, cellAt(state.area, state.robots[0].cell)) } },
  ]);
  const maps = await messages("/map");
  expect(maps.length).toBeLessThanOrEqual(17);
  // The room's walls are two pixels thick, and only their faces are seen.
  const { column_count, pose, data } = maps.at(-1);
  const corner = centreOf(state.area, [0.5, 0.5]);
  expect({ column_count, ...pose.position }).toMatchObject({ column_count: state.area.width - 2, ...corner });
  expect(Buffer.from(data, "base64").filter((byte, at) => at % 2 === 1 && byte === 1)).toHaveLength(
    state.counts.covered,
  );
});
