import { cellFlag, data, missionArgument, placeFlag } from "../flags/common.ts";
import { momentFlags } from "../flags/moment.ts";
import { command } from "../framework/command.ts";
import { text } from "../framework/flag.ts";

export const explain = command({
  name: "explain",
  summary: "Say why a robot went where it did, or what became of a cell or a place",
  group: "Records",
  args: { mission: missionArgument },
  flags: {
    robot: text("NAME", "The robot to explain"),
    cell: cellFlag("The cell to explain"),
    place: placeFlag("The place to explain, in the map's metres"),
    ...momentFlags,
    data,
  },
  examples: ["hfleet explain --robot r2 --at 14.5", "hfleet explain --cell 5,3", "hfleet explain --place 2.5,-1"],
  run: async (input) => (await import("../records/explain.ts")).explainMission(input),
});
