import { data, missionArgument } from "../flags/common.ts";
import { momentFlags, timeFlag } from "../flags/moment.ts";
import { command } from "../framework/command.ts";
import { decimalOf, parsed } from "../framework/flag.ts";

const speed = parsed<number | "max">(
  "FACTOR",
  "1 is as it happened, and max never waits (default 10 on a terminal, else max)",
  '"max" or a number above 0',
  (text) => (text.toLowerCase() === "max" ? "max" : decimalOf(text) || undefined),
);

export const replay = command({
  name: "replay",
  summary: "Play a recorded mission, or show how it stood at one moment",
  group: "Records",
  args: { mission: missionArgument },
  flags: { speed, from: timeFlag("Begin to play at this time"), ...momentFlags, data },
  examples: ["hfleet replay --speed 20", "hfleet replay --at 1:15", "hfleet replay 261221-k3f9x2m --event 400 --json"],
  run: async (input) => (await import("../records/replay.ts")).replayMission(input),
});
