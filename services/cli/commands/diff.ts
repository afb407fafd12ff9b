import { data } from "../flags/common.ts";
import { argument, command } from "../framework/command.ts";

export const diff = command({
  name: "diff",
  summary: "Show the holes or obstacles that appeared and vanished between two missions",
  group: "Records",
  args: {
    before: argument("A", "A mission's id or name, its jsonl export, or a map"),
    after: argument("B", "The same, for the later one"),
  },
  flags: { data },
  examples: ["hfleet diff monday.jsonl friday.jsonl", "hfleet diff 260105-k3x9q2m 260109-p7d4w8a --json"],
  run: async (input) => (await import("../records/diff.ts")).diffMissions(input),
});
