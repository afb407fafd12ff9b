import { data } from "../flags/common.ts";
import { consoleFlags } from "../flags/console.ts";
import { command } from "../framework/command.ts";

export const view = command({
  name: "view",
  summary: "Show the recorded missions in the console, with no broker",
  group: "Records",
  args: {},
  flags: { data, ...consoleFlags },
  examples: ["hfleet view", "hfleet view --data archive/2026 --port 8080"],
  runsUntilStopped: true,
  run: async (input) => (await import("../records/view.ts")).view(input),
});
