import { mapOrFileArgument, path, trace } from "../flags/common.ts";
import { coverageFlags, simulationFlags } from "../flags/mission.ts";
import { command } from "../framework/command.ts";
import { text } from "../framework/flag.ts";

export const simulate = command({
  name: "simulate",
  summary: "Make the same decisions as run, in virtual time and with no broker",
  group: "Missions",
  args: { map: mapOrFileArgument },
  flags: { ...coverageFlags, ...simulationFlags, trace, path, data: text("DIR", "Record the mission in this folder") },
  examples: [
    "hfleet simulate 64x64 --robots 16",
    "hfleet simulate floor.yaml --cell 0.3 --strategy fast --fail r2@40",
    "hfleet simulate floor.yaml --radius 0.17 --tool 0.25 --start-at -1.5,2",
  ],
  run: async (input) => (await import("../run/simulate.ts")).simulateMission(input),
});
