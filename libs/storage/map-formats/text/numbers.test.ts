import { describe, expect, it } from "vitest";
import { mapFile, rowsOf } from "../../../../test/support/map-files.ts";
import { parseMap } from "../index.ts";

const read = (text) => parseMap([mapFile("a.csv", text)]);

describe("a CSV grid", () => {
  it.each(["NaN", "nan", "-nan", "NA", "#N/A"])("has an unknown cell for %s, even in a first row", async (word) => {
    expect(rowsOf(await read(`${word},${word},${word}\n0,1,${word}\n`))).toEqual(["???", ".#?"]);
  });

  it.each(["0,0\n100,0\n100,100\n0,100\n", "x;y\n0;0\n7,5;0\n7,5;5\n0;0\n"])("is not the corners %j", async (text) => {
    await expect(read(text)).rejects.toThrow("the corners of a polygon");
  });

  it("may be two cells wide, with a note if it could be corners", async () => {
    expect(rowsOf(await read("0,100\n0,0\n0,0\n100,0\n"))).toEqual([".#", "..", "..", "#."]);
    const square = await read("0,0\n1,0\n1,1\n0,1\n");
    expect([rowsOf(square), square.notes]).toEqual([["..", "#.", "##", ".#"], [expect.stringContaining("corners")]]);
  });
});
