import { expect, test } from "vitest";
import { blankSurvey, changesBetween, linesUp, placeOn, sameGround } from "./index.ts";

/** Top row first, with `?` for unknown. */
function drawn(rows, place = {}) {
  const cells = [...rows.toReversed().join("")];
  return {
    ...area(rows[0].length, rows.length, place),
    blocked: Uint8Array.from(cells, (cell) => cell !== "."),
    unknown: Uint8Array.from(cells, (cell) => cell === "?"),
  };
}

const area = (width, height, { cellMetres = 1, x = 10, y = 20, yaw = 0 } = {}) => ({
  width,
  height,
  cellMetres,
  origin: { x, y, yaw },
});

const ROOM = drawn(["..#.", "....", "?...", "...#"]);

test.each([
  ["shifted by whole cells", { x: 12, y: 19 }, ["#.?", "..?", "..?", ".#?", "???"], true],
  ["a quarter turn", { x: 14, yaw: Math.PI / 2 }, [".?..", "....", "...#", "#..."], false],
  ["larger cells", { cellMetres: 2 }, [".#", "?#"], false],
  ["smaller cells", { cellMetres: 0.5, x: 12.5 }, ["...?", ".##?", ".##?"], false],
  ["half a cell aside", { x: 10.5 }, [".##?", "...?", "?..?", "..##"], false],
])("a survey is placed on an area %s", (_, place, rows, lined) => {
  const expected = drawn(rows, place);
  expect(placeOn(blankSurvey(expected), ROOM)).toEqual(expected);
  expect(linesUp(expected, ROOM)).toBe(lined);
});

test("a rounded origin is the same ground, and a slight turn of a large area is not", () => {
  expect(sameGround(area(4, 4, { x: 10.0001, yaw: 2 * Math.PI }), ROOM)).toBe(true);
  expect(sameGround(area(4000, 4000, { yaw: 0.001 }), area(4000, 4000))).toBe(false);
});

test("only cells that both saw can change", () => {
  const changes = changesBetween(drawn([".#?#.#"]), drawn(["#.#?.#"]));
  expect(changes).toEqual({ appeared: [[0, 0]], vanished: [[1, 0]], compared: 4 });
});
