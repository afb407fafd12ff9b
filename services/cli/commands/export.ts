import type { Format } from "../../../libs/storage/export/index.ts";
import { data, missionArgument } from "../flags/common.ts";
import { command } from "../framework/command.ts";
import { choice, required, text } from "../framework/flag.ts";

/** Listed again so that the help need not load the writers. */
const FORMATS = [
  "trace",
  "path",
  "jsonl",
  "csv",
  "mcap",
  "svg",
  "ros-map",
  "movingai",
] as const satisfies readonly Format[];

export const exportCommand = command({
  name: "export",
  summary: "Write a recorded mission, or the map that it made, to a file",
  group: "Records",
  args: { mission: missionArgument },
  flags: {
    format: required(choice("FORMAT", "What to write", FORMATS)),
    out: text("FILE", "Where to write it. The default is standard output"),
    data,
  },
  examples: ["hfleet export --format mcap --out mission.mcap", "hfleet export --format ros-map --out survey.yaml"],
  run: async (input) => (await import("../records/export.ts")).exportRecord(input),
});
