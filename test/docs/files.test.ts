import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { decodeCommand, decodeReport } from "../../libs/robots/link/index.ts";
import { readFleet } from "../../libs/storage/fleet-file/index.ts";
import { readMap } from "../../libs/storage/map-formats/index.ts";
import { loadMission } from "../../services/cli/inputs/load-mission.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { blocksOf, PAGES, read } from "./pages.ts";

/** An example on disk, beside the files that the examples name. */
function written(name, text) {
  const folder = tempFolder();
  const files = {
    "holes.map": "........\n".repeat(8),
    "depot.pgm": `P2 60 60 255\n${"254 ".repeat(3600)}`,
    "hall.yaml": "{ image: depot.pgm, resolution: 1, origin: [0, -10, 0] }",
    [name]: text,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const examples = PAGES.flatMap((page) =>
  blocksOf(page, "yaml").map((text) => ({ page, text, data: parse(text, { merge: true }) })),
);
const isRosMap = ({ data }) => "image" in data;
const isFleet = ({ text }) => text.includes("protocol:");

test.each(examples.filter(isRosMap))("the ROS map in $page loads", async ({ text, data }) => {
  const { area } = await readMap(written("depot.yaml", text));
  expect(area.origin).toMatchObject({ x: data.origin[0], y: data.origin[1] });
});

test.each(examples.filter(isFleet))("the fleet file in $page loads, and fits the schema", async ({ text, data }) => {
  expect((await readFleet(written("fleet.yaml", text))).robots).toHaveLength(data.robots.length);
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(read("schemas/fleet.schema.json")));
  expect([isValid(data), isValid({ ...data, cell: 0 })]).toEqual([true, false]);
});

test.each(examples.filter((example) => !isRosMap(example) && !isFleet(example)))(
  "the mission file in $page loads",
  async ({ text, data }) => {
    const { spec } = await loadMission({ map: written("m.yaml", text), start: [], known: [], fail: [] } as never);
    const robots = data.robots.map((robot) =>
      Object.fromEntries(Object.entries(robot).filter(([key]) => key !== "startAt")),
    );
    expect(spec).toMatchObject({ name: data.name, robots });
  },
);

test("the drawing on the page on files loads", async () => {
  const { grid } = await readMap(written("lab.txt", blocksOf("docs/reference/files.md", "text")[0]));
  expect(grid).toMatchObject({ width: 6, height: 3 });
});

test("the robot link's command and report decode", () => {
  const [command, report, floorCommand, floorReport] = blocksOf("docs/reference/robot-link.md", "json");
  for (const text of [command, floorCommand]) expect(decodeCommand(text)).toEqual(JSON.parse(text));
  for (const text of [report, floorReport]) expect(decodeReport(text)).toEqual(JSON.parse(text));
});

test("all SQL is on the page on events, whose own test runs it", () => {
  expect(PAGES.filter((page) => blocksOf(page, "sql").length > 0)).toEqual(["docs/reference/events.md"]);
});
