import { credentialsFlags } from "../flags/credentials.ts";
import { command, optionalArgument } from "../framework/command.ts";

export const credentials = command({
  name: "credentials",
  summary: "Give a robot a login that reaches its own subjects only",
  group: "Operating",
  args: { robot: optionalArgument("ROBOT", "The robot's name. Without it, the robots that have one are listed") },
  flags: credentialsFlags,
  examples: ["hfleet credentials r1", "hfleet credentials r1 --nats-users infra/nats/access/users.conf"],
  run: async (input) => (await import("../operate/credentials.ts")).credentials(input),
});
