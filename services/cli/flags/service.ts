import { LIMITS } from "../../../libs/core/limits/index.ts";
import { fromEnvironment, integer, parsed, repeated, text, withDefault } from "../framework/flag.ts";
import { brokerFlags, data, logFormat } from "./common.ts";
import { consoleFlags } from "./console.ts";

const shard = parsed("I/N", "A planner takes every Nth robot, from the Ith", "a shard from 1/N to N/N", (text) => {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count && count <= LIMITS.robots ? { index, count } : undefined;
});

export const serviceFlags = {
  robot: fromEnvironment(repeated(text("NAME", "A planner takes this robot. May be repeated")), "HFLEET_ROBOT"),
  shard: fromEnvironment(shard, "HFLEET_SHARD"),
  fleet: fromEnvironment(text("FILE", "A fleet file: drive its ROS and VDA 5050 robots"), "HFLEET_FLEET"),
  data,
  ...consoleFlags,
  ...brokerFlags,
  healthPort: fromEnvironment(integer("N", "Serve /healthz, /readyz and /metrics", 0, 65535), "HFLEET_HEALTH_PORT"),
  healthAddress: fromEnvironment(withDefault(text("IP", "Where to serve them"), "127.0.0.1"), "HFLEET_HEALTH_ADDRESS"),
  logFormat,
};
