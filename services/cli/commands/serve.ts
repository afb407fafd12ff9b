import { serveFlags } from "../flags/serve.ts";
import { command } from "../framework/command.ts";

export const serve = command({
  name: "serve",
  summary: "Keep all services and the console up, for any number of missions",
  group: "Operating",
  args: {},
  flags: serveFlags,
  examples: [
    "hfleet serve",
    "hfleet serve --fleet fleet.yaml",
    "hfleet serve --data /var/lib/hfleet --health-port 9100",
  ],
  runsUntilStopped: true,
  run: async (input) => (await import("../operate/serve.ts")).serve(input),
});
