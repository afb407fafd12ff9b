import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mapFile, paint, pgm, rowsOf } from "../../../../test/support/map-files.ts";
import { cellUnder, centreOf } from "../../../core/grid/index.ts";
import { parseMap, readMap } from "../index.ts";
import { layCells } from "./cell-rule.ts";

const fixture = (name, options) =>
  readMap(fileURLToPath(new URL(`../../../../test/fixtures/maps/${name}.yaml`, import.meta.url)), options);
const countFree = ({ grid }) => grid.blocked.filter((blocked) => !blocked).length;

function drawn(rows, options, resolution = 0.1) {
  const yaml = `image: a.pgm\nresolution: ${resolution}\norigin: [1, 2, 0]\nnegate: 0\nfree_thresh: 0.196\noccupied_thresh: 0.65`;
  const image = pgm(paint(rows, { ".": [254], "#": [0], "?": [205] }));
  return parseMap([mapFile("a.yaml", yaml), mapFile("a.pgm", image)], options);
}

describe("specks", () => {
  it.each([
    [{ cellMetres: 0.5 }, 55, "89 of the 144 cells", 144],
    [{ pixels: true }, 14256, "144 of the 14,400 pixels", 14400],
  ])("are named with their cost, or ignored, with %j", async (options, free, cost, freeWithout) => {
    const kept = await fixture("grey-specks", options);
    expect(countFree(kept)).toBe(free);
    expect(kept.notes).toEqual([[expect.stringContaining(cost), ["ignoreSpecks"], expect.any(String)]]);
    const ignored = await fixture("grey-specks", { ...options, ignoreSpecks: true });
    expect([countFree(ignored), ignored.unknown]).toEqual([freeWithout, undefined]);
    expect(ignored.notes).toEqual([expect.stringContaining("(144 of the pixels) are read as free")]);
  });

  it("are not obstacles, gaps in a wall, or larger patches", async () => {
    const rows = [
      "............",
      ".?..#..???..",
      "..?......??.",
      "............",
      "......?.....",
      "##?#########",
      "............",
    ];
    const cleared = rows.with(1, "....#..???..").with(2, ".........??.").with(4, "............");
    expect(rowsOf(await drawn(rows, { pixels: true, ignoreSpecks: true }))).toEqual(cleared);
  });

  it("are not the unknown pixels of a coarse map", async () => {
    const rows = ["...", ".?.", "..."];
    expect(rowsOf(await drawn(rows, { ignoreSpecks: true }, 0.5))).toEqual(rows);
  });

  it("are named when they leave no cell", async () => {
    await expect(drawn(["...", ".?.", "..."], { cellMetres: 0.3 })).rejects.toThrow("set ignoreSpecks");
  });
});

describe("a map cut onto an area", () => {
  const areaAt = (width, height, cellMetres, x, y, yaw = 0) => ({ width, height, cellMetres, origin: { x, y, yaw } });

  it("loses no cell to an area that is off the map's own grid", async () => {
    const onto = areaAt(15, 7, 0.5, 0.1, 0.1);
    const map = await fixture("rooms", { onto });
    expect([countFree(map), map.area, map.notes]).toEqual([99, onto, []]);
    const floor = await fixture("rooms", { onto, pixels: true });
    expect([floor.area, floor.pixelsPerCell]).toEqual([areaAt(150, 70, 0.05, 0.1, 0.1), 10]);
  });

  it("follows a turned area", async () => {
    const onto = areaAt(24, 10, 0.5, 3.554, 0.335, 0.5236);
    expect(countFree(await fixture("aisles30", { onto }))).toBe(18);
    const quarterTurn = areaAt(2, 4, 0.1, 1.3, 2, 1.5708);
    expect(rowsOf(await drawn(["#..", "..#"], { onto: quarterTurn }))).toEqual(["??", ".#", "..", "#."]);
  });

  it("is refused if it lies elsewhere", async () => {
    await expect(drawn([".."], { onto: areaAt(2, 2, 0.1, 9, 9) })).rejects.toThrow("no free cell in the area");
  });

  it("bars the cells that a blocked pixel touches, and no others", () => {
    const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
    const steps = Array.from({ length: 41 }, (_, step) => (step / 40 - 0.5) * 0.9999);
    const states = new Uint8Array(81).fill(2, 40, 41);
    const property = fc.property(
      between(-3, 3),
      between(-3, 3),
      between(0.4, 2),
      between(0, 1),
      (yaw, turn, side, shift) => {
        const image = areaAt(9, 9, 1, 5, -3, yaw);
        const middle = centreOf(image, [4, 4]);
        const corner = centreOf(areaAt(1, 1, side, middle.x, middle.y, turn), [-3 - shift, -3]);
        const area = areaAt(6, 6, side, corner.x, corner.y, turn);
        const cells = layCells({ width: 9, height: 9, states }, 1, image.origin, area).states;
        const touched = (scale) =>
          new Set(
            steps.flatMap((x) =>
              steps.map((y) => String(cellUnder(area, centreOf(image, [4 + x * scale, 4 + y * scale])))),
            ),
          );
        const [surely, nearly] = [touched(0.99), touched(1.15)];
        cells.forEach((state, at) => {
          const cell = String([at % 6, 5 - Math.floor(at / 6)]);
          expect(state === 2 ? nearly.has(cell) : !surely.has(cell), cell).toBe(true);
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: Number(process.env.HFLEET_PROPERTY_RUNS ?? 20) });
  });
});
