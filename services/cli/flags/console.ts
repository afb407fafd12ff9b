import { fromEnvironment, integer, repeated, text, withDefault, withDefaultInHelp } from "../framework/flag.ts";

export const port = withDefaultInHelp(integer("N", "The console's port. 0 takes any", 0, 65535), "4280, if it is free");

export const consoleFlags = {
  port: fromEnvironment(port, "HFLEET_PORT"),
  address: fromEnvironment(
    withDefault(text("IP", "Where the console listens. Off loopback it needs a token"), "127.0.0.1"),
    "HFLEET_ADDRESS",
  ),
  operatorToken: fromEnvironment(text("TEXT", "Lets its bearer watch and steer"), "HFLEET_OPERATOR_TOKEN"),
  viewerToken: fromEnvironment(text("TEXT", "Lets its bearer watch"), "HFLEET_VIEWER_TOKEN"),
  allowHost: fromEnvironment(
    repeated(text("NAME", "A host name by which browsers reach the console. May be repeated")),
    "HFLEET_ALLOW_HOST",
  ),
};
