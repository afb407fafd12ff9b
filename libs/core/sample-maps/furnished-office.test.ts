import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readMap } from "../../storage/map-formats/index.ts";
import { tightCells } from "../body/index.ts";
import { cellUnder, freeRegions, indexOf } from "../grid/index.ts";
import { furnishedOffice } from "./index.ts";

const { area, grid, unknown } = furnishedOffice();

test("examples/office is the drawing", async () => {
  const file = fileURLToPath(new URL("../../../examples/office/office.yaml", import.meta.url));
  const map = await readMap(file, { pixels: true });
  expect(map.area).toEqual(area);
  expect(Buffer.compare(map.grid.blocked, grid.blocked), "run scripts/example-office.ts").toBe(0);
  expect(Buffer.compare(map.unknown, unknown)).toBe(0);
});

test("a robot 0.34 m wide can reach every room, but not the closet", () => {
  const { regionOf } = freeRegions({ ...grid, blocked: tightCells(grid, (0.17 + 0.05) / area.cellMetres) });
  const regionAt = ([x, y]) => regionOf[indexOf(area, cellUnder(area, { x, y }))];
  const corridor = regionAt([1, 4.2]);
  const rooms = [
    [2.2, 2],
    [5, 2],
    [8, 2],
    [1, 7],
    [8, 8.4],
    [11.5, 8],
    [11.5, 1.2],
  ];
  expect(rooms.map(regionAt)).toEqual(rooms.map(() => corridor));
  const closet = regionAt([9.45, 0.7]);
  expect(closet).toBeGreaterThanOrEqual(0);
  expect(closet).not.toBe(corridor);
});
