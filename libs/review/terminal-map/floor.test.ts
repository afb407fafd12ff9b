import { expect, test } from "vitest";
import { floorLog, folded } from "../../../test/support/floor-logs.ts";
import { drawMission, progressLine, progressOf } from "./index.ts";

const seenRoom = () => folded(floorLog([[5, 20]]));

test.each([3, 4, 5, 7, 11, 30])("a wall one pixel thick shows in a picture of %i rows", (rows) => {
  const lines = drawMission(seenRoom(), { columns: 80, rows, colour: false });
  expect(lines).toHaveLength(rows);
  for (const line of lines.slice(-Math.floor(rows / 2))) expect(line).toMatch(/^(\. )+##(\. )+$/);
  expect(lines.join()).toContain("@1");
});

test.each([true, false])("a floor fits any terminal (colour: %s)", (colour) => {
  for (const [columns, rows] of [
    [2, 1],
    [7, 1],
    [33, 100],
    [200, 9],
    [300, 90],
  ]) {
    const lines = drawMission(seenRoom(), { columns, rows, colour });
    expect(lines.length).toBeLessThanOrEqual(rows);
    // eslint-disable-next-line no-control-regex
    for (const line of lines) expect(line.replace(/\x1b\[[\d;]*m/g, "").length).toBeLessThanOrEqual(columns);
  }
});

test("a picture is cropped to what is known", () => {
  const [created, ...rest] = floorLog([[5, 20]]);
  const vast = { ...created, event: { ...created.event, area: { ...created.event.area, height: 2000 } } };
  expect(drawMission(folded([vast, ...rest]), { columns: 80, rows: 60, colour: false })).toHaveLength(31);
});

test("progress is an area, and the time left is that for the known floor", () => {
  const line = progressLine(progressOf(seenRoom(), { watchedMs: 1000, coveredBefore: 0 }));
  expect(line).toMatch(/^ {2}1% {2}0\.13 m² swept, 1 min \d+ s for known floor$/);
});
