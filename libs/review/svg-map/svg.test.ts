import { expect, test } from "vitest";
import { runMission } from "../../../test/support/missions.ts";
import { grid } from "../../core/grid/index.ts";
import { fold } from "../../mission/state/index.ts";
import { escapeMarkup, missionSvg, Tracks } from "./index.ts";

function svgOf(world, scenario) {
  const tracks = new Tracks();
  let state;
  for (const entry of runMission(world, scenario).entries) tracks.add((state = fold(state, entry)), entry);
  return missionSvg(state, tracks);
}

const shapesOf = (svg, kind) => [...svg.matchAll(new RegExp(`class="${kind}".* d="(.*?)"`, "g"))].map(([, d]) => d);

test("the top row is drawn on top, and straight steps are joined", () => {
  const world = grid`
    # # .
    . . .`;
  const svg = svgOf(world, { starts: [[0, 0]] });
  expect(shapesOf(svg, "holes")).toEqual(["M0 0h2v1H0z"]);
  expect(shapesOf(svg, "covered")).toEqual(["M0 1h3v1H0zM2 0h1v1H2z"]);
  expect(shapesOf(svg, "path")).toEqual(["M0 1l2 0M2 1l0 -1"]);
});

test("names stay text, and nothing is left that XML cannot hold", () => {
  expect(svgOf(grid`. .`, { name: "</title><b>", names: ["<i>"] })).not.toMatch(/<[bi]>/);
  expect(escapeMarkup("a&'\"\0\ud800\uffff🙂")).toBe("a&#38;&#39;&#34;\\u{0}\ufffd\ufffd🙂");
});
