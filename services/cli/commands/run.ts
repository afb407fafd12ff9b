import { brokerFlags, data, mapOrFileArgument, path, trace } from "../flags/common.ts";
import { port } from "../flags/console.ts";
import { coverageFlags, runSpeed, simulationFlags } from "../flags/mission.ts";
import { command } from "../framework/command.ts";

export const run = command({
  name: "run",
  summary: "Run one mission with simulated robots on the real services, and record it",
  group: "Missions",
  args: { map: mapOrFileArgument },
  flags: { ...coverageFlags, ...simulationFlags, speed: runSpeed, trace, path, data, port, ...brokerFlags },
  examples: [
    "hfleet run 16x16",
    "hfleet run floor.yaml --cell 0.3 --robots 8 --speed max --trace floor.jsonl",
    "hfleet run floor.yaml --radius 0.17 --speed max --path floor.jsonl",
  ],
  run: async (input) => (await import("../run/run.ts")).runOnMap(input),
});
