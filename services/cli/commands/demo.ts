import { data, trace } from "../flags/common.ts";
import { port } from "../flags/console.ts";
import { speed } from "../flags/mission.ts";
import { command } from "../framework/command.ts";
import { withDefault } from "../framework/flag.ts";

export const demo = command({
  name: "demo",
  summary: "Watch four robots cover the quadrants of a small hall",
  group: "Missions",
  args: {},
  flags: { speed: withDefault(speed, "12"), trace, data, port },
  examples: ["hfleet demo"],
  run: async (input) => (await import("../run/run.ts")).runDemo(input),
});
