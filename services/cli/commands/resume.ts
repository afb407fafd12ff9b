import { brokerFlags, by, data, missionArgument, path, trace } from "../flags/common.ts";
import { port } from "../flags/console.ts";
import { speed } from "../flags/mission.ts";
import { command } from "../framework/command.ts";

export const resume = command({
  name: "resume",
  summary: "Finish a run that was interrupted, or let a paused mission go on",
  group: "Missions",
  args: { mission: missionArgument },
  flags: {
    speed: { ...speed, help: `${speed.help} (default as in the run)` },
    trace,
    path,
    by,
    data,
    port,
    ...brokerFlags,
  },
  examples: ["hfleet resume", "hfleet resume 261221-k3f9x2m --speed max --trace floor.jsonl"],
  run: async (input) => (await import("../operate/resume.ts")).resume(input),
});
