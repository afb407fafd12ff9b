import { brokerFlags, data, fleetFlags, planArgument, simulationFlags, speed, trace } from "../flags/common.ts";
import { port } from "../flags/console.ts";
import { command } from "../framework/command.ts";
import { withLateDefault } from "../framework/flag.ts";

export const run = command({
  name: "run",
  summary: "Run one mission with simulated robots on the real services, and record it",
  group: "Missions",
  args: { map: planArgument },
  flags: { ...fleetFlags, ...simulationFlags, speed: withLateDefault(speed, "20"), trace, data, port, ...brokerFlags },
  examples: ["hfleet run 16x16", "hfleet run floor.yaml --cell 0.3 --robots 8 --speed max --trace floor.jsonl"],
  run: async (input) => (await import("../run/run.ts")).runOnMap(input),
});
