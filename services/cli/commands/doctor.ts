import { brokerFlags, data } from "../flags/common.ts";
import { argument, command } from "../framework/command.ts";
import { integer, withDefault } from "../framework/flag.ts";

export const doctor = command({
  name: "doctor",
  summary: "Check a fleet file, the broker and each robot's poses. It moves nothing",
  group: "Operating",
  args: { fleet: argument("FLEET", "A fleet file") },
  flags: {
    timeout: withDefault(integer("SECONDS", "How long to wait for a silent robot", 1, 600), "5"),
    data,
    ...brokerFlags,
  },
  examples: ["hfleet doctor fleet.yaml"],
  run: async (input) => (await import("../operate/doctor.ts")).doctor(input),
});
