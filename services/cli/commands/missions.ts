import { data } from "../flags/common.ts";
import { command } from "../framework/command.ts";

export const missions = command({
  name: "missions",
  summary: "List the recorded missions",
  group: "Records",
  args: {},
  flags: { data },
  examples: ["hfleet missions", "hfleet missions --data /srv/hfleet --json"],
  run: async (input) => (await import("../records/list.ts")).listMissions(input),
});
