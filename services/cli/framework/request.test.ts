import { describe, expect, test } from "vitest";
import { COMMANDS } from "../commands/index.ts";
import { commandHelp, overview } from "./help.ts";
import { inputOf } from "./input.ts";
import { requestOf } from "./request.ts";

const read = async (words) => inputOf(requestOf(COMMANDS, words));

describe.each(COMMANDS)("hfleet $name", (command) => {
  test("has help that fits 120 columns, with an example of itself", () => {
    expect(requestOf(COMMANDS, [command.name, "--help"])).toEqual({ kind: "help", command });
    for (const line of `${commandHelp(command)}\n${overview(COMMANDS)}`.split("\n"))
      expect(line.length).toBeLessThanOrEqual(120);
    for (const example of command.examples) expect(example).toContain(`hfleet ${command.name}`);
  });

  test("accepts its own examples", async () => {
    for (const example of command.examples) {
      const words = /hfleet ([^|>)]*)/.exec(example)[1].match(/"[^"]*"|'[^']*'|\S+/g);
      expect(await read(words.map((word) => word.replace(/^(["'])(.*)\1$/, "$2")))).toHaveProperty("json");
    }
  });
});

test.each([
  [["--json", "1"], { map: "1", json: true }],
  [["--", "--help"], { map: "--help", json: false }],
  [["m", "--trace", "-ab", "--data=a=b c"], { trace: "-ab", data: "a=b c" }],
  [
    ["m", "--start=1,2", "--robots=2", "--start", "3, 4", "--speed", "MAX"],
    {
      robots: 2,
      start: [
        [1, 2],
        [3, 4],
      ],
      speed: "max",
    },
  ],
  [
    ["m", "--fail", "a@b@0", "--seed", "0", "--turn-cost", ".5"],
    { fail: [{ robot: "a@b", afterMoves: 0 }], seed: 0, turnCost: 0.5 },
  ],
])("run %j is read as %j", async (words, input) => {
  expect(await read(["run", ...words])).toMatchObject(input);
});

test.each([
  ["run", "MAP is missing"],
  ["run a b", '"b" is one word too many'],
  ["run m --robots", "--robots: its value is missing"],
  ["run m --trace --json", "--trace: its value is missing"],
  ["run m --start=", "--start: its value is missing"],
  ["run m --seed 1 --seed 2", "--seed: it is given twice"],
  ["run m --return=false", "--return: it takes no value"],
  ["run m -robots 2", "Did you mean --robots?"],
  ["run m --robots 0", "from 1 to 4096"],
  ["run m --robots 2.5", "whole number"],
  ["run m --cell 0,3", "such as 0.5"],
  ["run m --cell -1", "above 0"],
  ["run m --start -1,0", "is not a cell"],
  ["run m --speed 0x10", "--speed"],
  ["service planer", "Did you mean planner?"],
  ["--json run m", "the command comes first"],
])("%s is refused: %s", async (words, message) => {
  await expect(read(words.split(" "))).rejects.toThrow(message);
});
