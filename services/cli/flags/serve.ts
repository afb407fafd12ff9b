import { choice, fromEnvironment, withDefault } from "../framework/flag.ts";
import { brokerFlags, data, logFormat } from "./common.ts";
import { consoleFlags } from "./console.ts";
import { serviceFlags } from "./service.ts";

export const serveFlags = {
  fleet: serviceFlags.fleet,
  data,
  sync: fromEnvironment(
    withDefault(choice("WHEN", "When its own broker puts events on disk", ["always", "periodic"]), "always"),
    "HFLEET_SYNC",
  ),
  ...consoleFlags,
  ...brokerFlags,
  healthPort: serviceFlags.healthPort,
  healthAddress: serviceFlags.healthAddress,
  logFormat: fromEnvironment(
    choice("FORMAT", "Of the log on standard error (default text on a terminal, else json)", ["json", "text"]),
    logFormat.variable!,
  ),
};
