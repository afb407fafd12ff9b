import { data, missionArgument } from "../flags/common.ts";
import { command } from "../framework/command.ts";
import { parsed, text, toggle } from "../framework/flag.ts";

export const audit = command({
  name: "audit",
  summary: "Check that a record is whole, its mission safe and complete, and its decisions right",
  group: "Records",
  args: { mission: missionArgument },
  flags: {
    expect: parsed("DIGEST", "A digest that was kept elsewhere", "a digest of 64 hexadecimal digits", (given) =>
      /^[\da-f]{64}$/i.test(given.trim()) ? given.trim() : undefined,
    ),
    report: text("FILE.html", "Write a page with the map, paths, charts and findings"),
    skipDecisions: toggle("Do not make the decisions again, which is the slow step"),
    data,
  },
  examples: ["hfleet audit", "hfleet audit 261221-k3f9x2m --report floor.html"],
  run: async (input) => (await import("../records/audit.ts")).auditMission(input),
});
