import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cellAt } from "../grid/index.ts";
import { areaCurve, cellOfNode, equalRuns, nodeOfCell } from "./index.ts";

const ORIENTATIONS = ["H", "A", "B", "C"];
const curve = (order, orientation) =>
  Array.from({ length: 4 ** order }, (_, node) => cellOfNode(order, node, orientation));
const distance = (a, b) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);

describe("the curve", () => {
  it("begins as in the paper", () => {
    expect(curve(0)).toEqual([[0, 0]]);
    expect(curve(1).join(" ")).toBe("0,0 0,1 1,1 1,0");
    expect(curve(2).slice(0, 5).join(" ")).toBe("0,0 1,0 1,1 0,1 0,2");
  });

  it("has four orientations", () => {
    expect(ORIENTATIONS.map((orientation) => curve(1, orientation).join(" "))).toEqual([
      "0,0 0,1 1,1 1,0",
      "0,0 1,0 1,1 0,1",
      "1,1 0,1 0,0 1,0",
      "1,1 1,0 0,0 0,1",
    ]);
  });

  it("goes from node to cell and back, one straight step at a time, at any order", () => {
    const places = fc
      .integer({ min: 1, max: 26 })
      .chain((order) => fc.tuple(fc.constant(order), fc.integer({ min: 0, max: 4 ** order - 2 })));
    fc.assert(
      fc.property(places, fc.constantFrom(...ORIENTATIONS), ([order, node], orientation) => {
        const cell = cellOfNode(order, node, orientation);
        expect(nodeOfCell(order, cell, orientation)).toBe(node);
        expect(distance(cell, cellOfNode(order, node + 1, orientation))).toBe(1);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("refuses what is off the curve", () => {
    for (const node of [-1, 16, 0.5, NaN]) expect(() => cellOfNode(2, node)).toThrow("has no node");
    for (const x of [-1, 4, 0.5]) expect(() => nodeOfCell(2, [x, 0])).toThrow("has no cell");
    for (const order of [-1, 27, 1.5]) expect(() => cellOfNode(order, 0)).toThrow("whole number from 0 to 26");
  });
});

describe("an area's curve", () => {
  it.each([
    [1, 1, 0],
    [1, 9, 4],
    [9, 1, 4],
    [5, 7, 3],
    [16, 16, 4],
    [17, 16, 5],
  ])("on %i by %i cells is that of order %i, without the nodes outside", (width, height, order) => {
    const { cells, nodes, order: found } = areaCurve({ width, height });
    expect(found).toBe(order);
    expect([...cells].map((cell) => cellAt({ width, height }, cell))).toEqual(
      curve(order).filter(([x, y]) => x < width && y < height),
    );
    expect([...cells].map((cell) => nodes[cell])).toEqual([...cells.keys()]);
  });

  it.each([4, 16, 64])("splits among %i robots into sub-squares that are curves themselves", (robots) => {
    const order = 4 - Math.log2(robots) / 2;
    const shapes = ORIENTATIONS.map((orientation) => curve(order, orientation));
    for (const [start, end] of equalRuns(256, robots)) {
      const cells = curve(4).slice(start, end);
      expect(shapes).toContainEqual(cells.map((cell) => cell.map((value) => value % 2 ** order)));
      expect(new Set(cells.map((cell) => cell.map((value) => value >> order).join())).size).toBe(1);
    }
  });

  it("splits among any other number into runs that differ by one node at most", () => {
    expect(equalRuns(16, 3).join(" ")).toBe("0,5 5,10 10,16");
    expect(equalRuns(2, 3).join(" ")).toBe("0,0 0,1 1,2");
  });
});
