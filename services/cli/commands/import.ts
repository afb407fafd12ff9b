import { data } from "../flags/common.ts";
import { argument, command } from "../framework/command.ts";

export const importCommand = command({
  name: "import",
  summary: "Take a mission that was exported as jsonl into the records",
  group: "Records",
  args: { file: argument("FILE", "Written by hfleet export --format jsonl") },
  flags: { data },
  examples: ["hfleet import mission.jsonl --data archive"],
  run: async (input) => (await import("../records/import.ts")).importRecord(input),
});
