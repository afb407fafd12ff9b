import { serviceFlags } from "../flags/service.ts";
import { argument, command } from "../framework/command.ts";
import { SERVICE_NAMES } from "../hosting/services.ts";

export const service = command({
  name: "service",
  summary: "Run one service until it is told to stop",
  group: "Operating",
  args: { name: argument("NAME", "The service", SERVICE_NAMES) },
  flags: serviceFlags,
  examples: [
    "hfleet service recorder --nats nats://127.0.0.1:4222 --health-port 9100",
    "HFLEET_NATS=nats://127.0.0.1:4222 hfleet service planner --shard 1/4",
  ],
  runsUntilStopped: true,
  run: async (input) => (await import("../hosting/one-service.ts")).runService(input),
});
