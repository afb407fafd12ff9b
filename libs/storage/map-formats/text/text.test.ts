import { describe, expect, it } from "vitest";
import { mapFile, rowsOf } from "../../../../test/support/map-files.ts";
import { grid } from "../../../core/grid/index.ts";
import { formatMovingAi, parseMap } from "../index.ts";

const ROWS = ["..#.", "#...", "..##"];
const MOVING_AI = "type octile\nheight 3\nwidth 4\nmap\n..@.\n@...\n..@@\n";
const DRAWING = "..#.\n#...\n..##\n";
const CSV = "0,0,1,0\n1,0,0,0\n0,0,1,1\n";

const read = (name, content) => parseMap([mapFile(name, content)]);

describe.each([
  ["a.map", MOVING_AI],
  ["a.txt", DRAWING],
  ["a.csv", CSV],
  ["a.txt", CSV],
  ["a.csv", ",,x,\nx,,,\n,,x,x\n"],
])("%s holding %j", (name, text) => {
  it.each([
    ["nothing odd", text],
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["blank lines", `\n${text.replaceAll("\n", "\n\n")}`],
    ["spaces at the ends of lines", text.replaceAll("\n", "  \n")],
    ["no last line end", text.trimEnd()],
    ["capitals", text.toUpperCase()],
    ["semicolons", text.replaceAll(",", ";")],
    ["tabs", text.replaceAll(",", "\t")],
  ])("is the same with %s", async (_, content) => {
    expect(rowsOf(await read(name, content))).toEqual(ROWS);
  });

  it("is the same below a title in any code page, and says so", async () => {
    const map = await read(name, Buffer.from(`Küche, floor 2\n${text}`, "latin1"));
    expect(rowsOf(map)).toEqual(ROWS);
    expect(map.notes[0]).toMatch(/^Line 1, .* is read as a title/);
  });
});

describe("a MovingAI map", () => {
  it("has its first row on top, and is written back as it was", async () => {
    const map = await read("a.map", MOVING_AI);
    expect(map.grid).toEqual(grid`
      . . # .
      # . . .
      . . # #`);
    expect(map).toMatchObject({ name: "a.map", notes: [], area: { cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } } });
    expect(map.unknown).toBeUndefined();
    expect(formatMovingAi(map.grid)).toBe(MOVING_AI);
  });

  it("knows every kind of terrain", async () => {
    expect(rowsOf(await read("a.map", "width 7\nheight 1\nmap\n.GS@OTW"))).toEqual(["...####"]);
  });

  it.each([
    ["@...", "@.Z.", 'a.map, line 6, column 3: "Z" is not a cell'],
    ["@...", "@..", "line 6: this row has 3 cells, but the header gives a width of 4"],
    ["height 3", "height 4", "a height of 4, but the map has 3 rows"],
    ["height 3", "height 2", "line 7: the header gives a height of 2, but the map has 3 rows"],
    ["height 3", "heigth 3", 'Did you mean "height"?'],
    ["height 3", "height -3", "not a whole number above 0"],
    ["height 3\n", "", "gives no height"],
    ["height 3", "height 1000000000", "over the limit of 16,384 cells a side"],
    [/\./g, "@", "no cell is free"],
  ])("is refused when %j is %j", async (right, wrong, message) => {
    await expect(read("a.map", MOVING_AI.replace(right, wrong))).rejects.toThrow(message);
  });
});

describe("a drawing", () => {
  it.each([
    ["  . . # .\n  # . . .\n  . . # #", ROWS],
    ["0 0 1 0\n1 0 0 0\n0 0 1 1", ROWS],
    ["··█·\nx···\n··@T", ROWS],
    [".?\n#.", [".?", "#."]],
    ["#####\n# # #\n#   #\n#####", ["#####", "#.#.#", "#...#", "#####"]],
  ])("%j is read", async (text, rows) => {
    expect(rowsOf(await read("a.txt", text))).toEqual(rows);
  });

  it.each([
    ["..o.\n....", 'line 1, column 3: "o" is not a cell'],
    ["....\n.1..", 'line 2, column 2: "1" is not a cell'],
    ["....\n...", "line 2: this row has 3 cells, but line 1 has 4"],
    [".. #\n.. .", "line 1: a space in this row may be a cell"],
    ["####\n  ##\n#  #", "line 2: it is not clear which spaces are free"],
    ["# # #\n#   #\n# # #", "it is not clear which spaces are free"],
    ["Dear all\nsee attached", "there is no row of cells"],
    [" \n", "the file is empty"],
    [".\n".repeat(20_000), "over the limit"],
    [".\n".repeat(70_000), "more lines"],
  ])("is refused (%#)", async (text, message) => {
    await expect(read("a.txt", text)).rejects.toThrow(message);
  });
});

describe("a CSV grid", () => {
  it.each([
    ["quotes", CSV.replace(/\d/g, '"$&"'), ""],
    ["decimal commas", CSV.replaceAll(",", ";").replace(/\d/g, "$&,00"), ""],
    ["NumPy's numbers", CSV.replace(/\d/g, "$&.000e+00"), ""],
    ["occupancy in per cent", CSV.replaceAll("1", "100"), ""],
    ["Excel's separator line", `sep=;\n${CSV.replaceAll(",", ";")}`, ""],
    ["a margin", `Lab,,,,,\n,,,,,\n${CSV.replace(/.+/g, ",$&,")},,,,,`, "leaves 4×3 cells"],
    ["numbered rows and columns", ",0,1,2,3\n0,0,0,1,0\n1,1,0,0,0\n2,0,0,1,1", "first column numbers the rows"],
    ["only walls marked", ",,1,\n1,,,\n,,1,1", "in an area of 4×3 cells"],
  ])("is read with %s", async (_, text, note) => {
    const map = await read("a.csv", text);
    expect(rowsOf(map)).toEqual(ROWS);
    expect(map.notes.join()).toContain(note);
  });

  it("keeps an empty row of ground where only walls are marked", async () => {
    expect(rowsOf(await read("a.csv", ",\nx,-1\n,"))).toEqual(["..", "#?", ".."]);
  });

  it.each([
    ["0,0\n0,0.5", 'line 2, column 2: "0.5" is not a cell'],
    ["0,wal,0\n0,0,0", 'line 1, column 2: "wal" is not a cell'],
    ["0,0,0\n0,,1", "line 2, column 2: this cell is empty"],
    ["0,0,0\n0,1", "line 2: this row has 2 cells, but line 1 has 3"],
    ["Lab,\n,\nx,", "line 2: this empty row may be free cells, or a gap below the title"],
    ["PK\x03\x04\x14\0", "Save the sheet as CSV"],
  ])("%j is refused", async (text, message) => {
    await expect(read("a.csv", text)).rejects.toThrow(message);
  });
});
