import { expect, test } from "vitest";
import { arrives, floorLog, folded, grants } from "../../../test/support/floor-logs.ts";
import { diceOf } from "../../../test/support/floors.ts";
import { missionSvg, Tracks } from "./index.ts";
import { outlineOf } from "./outlines.ts";

/** Fills path data by the even-odd rule: each upright edge flips the pixels to its right. */
function filled({ width, height }, data) {
  const pixels = new Uint8Array(width * height);
  let [x, y, startX, startY] = [0, 0, 0, 0];
  const down = (toY) => {
    for (let row = Math.min(y, toY); row < Math.max(y, toY); row++)
      for (let column = x; column < width; column++) pixels[row * width + column] ^= 1;
    y = toY;
  };
  for (const [, command, a, b] of data.matchAll(/([mhvz])(-?\d+)? ?(-?\d+)?/g)) {
    if (command === "m") [x, y] = [startX, startY] = [startX + Number(a), startY + Number(b)];
    else if (command === "h") x += Number(a);
    else down(command === "v" ? y + Number(a) : startY);
  }
  return pixels;
}

test("outlines hold exactly the pixels that they were drawn round", () => {
  const size = { width: 13, height: 9 };
  for (let seed = 1; seed <= 50; seed++) {
    const dice = diceOf(seed);
    const kinds = new Uint8Array(13 * 9).map(() => Number(dice() < seed / 50));
    expect(filled(size, outlineOf(size, kinds, Boolean))).toEqual(kinds);
  }
});

test("a floor plan has whole walls, each robot's own floor, what was missed, and bodies and a bar to scale", () => {
  const log = floorLog(
    [
      [5, 20],
      [30, 5],
    ],
    [1, grants("r1", [15, 20], [25, 20], [25, 25])],
    ...[
      [15, 20],
      [25, 20],
      [25, 25],
    ].map((cell) => [2, arrives("r1", cell)]),
    [3, grants("r2", [30, 10])],
    [4, { type: "RobotHalted", robot: "r2", cell: [30, 8] }],
    [5, { type: "MissionAborted", by: "ann" }],
  );
  const tracks = new Tracks();
  const state = folded(log, (state, entry) => tracks.add(state, entry));
  const svg = missionSvg(state, tracks);
  const shapes = (kind) => [...svg.matchAll(new RegExp(`class="${kind}".*? d="(.*?)"`, "g"))].map(([, d]) => d);
  const pixelsIn = (data) => filled(state.area, data).reduce((sum, pixel) => sum + pixel);
  expect(shapes("holes")).toEqual(["m20 15h1v15h-1z"]);
  expect(shapes("covered").map(pixelsIn)).toEqual(state.robots.map(({ firstVisits }) => firstVisits));
  expect(shapes("path")).toEqual(["M5 20l20 0 0 5", "M30 5l0 3"]);
  expect(svg).toContain(`missed, ${(pixelsIn(shapes("missed")[0]) / 100).toFixed(1)} m²`);
  expect(svg).toMatch(/cx="25" cy="25" r="2" [^>]*class="body"/);
  expect(svg).toContain('<g transform="scale(20)">');
  expect(svg).toMatch(/class="scale" d="M0-9v6h-100v-6".*>0.5 m</);
  expect(svg).toContain("The mission was aborted");
});
