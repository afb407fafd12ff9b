import { mapArgument } from "../flags/common.ts";
import { bodyFlags, coverageFlags } from "../flags/mission.ts";
import { command } from "../framework/command.ts";
import { text } from "../framework/flag.ts";

export const map = command({
  name: "map",
  summary: "Show the grid that a mission on a map would use, or what a body can reach",
  group: "Tools",
  args: { map: mapArgument },
  flags: {
    cell: coverageFlags.cell,
    ...bodyFlags,
    ignoreSpecks: coverageFlags.ignoreSpecks,
    out: text("FILE.map", "Write the grid as a MovingAI file instead"),
  },
  examples: [
    "hfleet map floor.yaml --cell 0.3",
    "hfleet map floor.yaml --cell 0.3 --out floor.map",
    "hfleet map floor.yaml --radius 0.17",
  ],
  run: async (input) => (await import("../records/show-map.ts")).showMap(input),
});
