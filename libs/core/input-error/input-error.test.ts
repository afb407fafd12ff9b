import { describe, expect, it } from "vitest";
import { quoted } from "../text/index.ts";
import { InputError, suggest } from "./index.ts";

describe("suggest", () => {
  const flags = ["--robots", "--start", "--strategy", "--seed", "--speed", "--cell"];

  it.each([
    ["--robot", "--robots"],
    ["--rbots", "--robots"],
    ["--stratgey", "--strategy"],
    ["--SEED", "--seed"],
    ["-cell", "--cell"],
    ["--cell-size", "--cell"],
    ["--strat", "--start"],
    ["--colour", undefined],
    ["--x", undefined],
    ["", undefined],
  ])("takes %j for %j", (typed, meant) => {
    expect(suggest(typed, flags)).toBe(meant);
  });
});

describe("InputError", () => {
  it("gives the file, the place, the cause and the advice", () => {
    const fault = { source: "a.map", place: "line 2", problem: "it is odd", advice: "Did you mean even?" };
    expect(new InputError(fault).message).toBe("a.map, line 2: it is odd. Did you mean even?");
    expect(new InputError({ source: "--cell", problem: "it is 0" }).message).toBe("--cell: it is 0.");
  });

  it("lets no text steer the terminal", () => {
    const { message } = new InputError({ source: "\x1b[2Jé.map", problem: `${quoted("a\nb\u202e")} is odd` });
    expect(message).toBe('\\u{1b}[2Jé.map: "a\\u{a}b\\u{202e}" is odd.');
  });

  it("quotes only the start of a long text", () => {
    expect(quoted("x".repeat(1000))).toBe(`"${"x".repeat(60)}…"`);
  });
});
