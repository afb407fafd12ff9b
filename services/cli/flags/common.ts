import type { Cell, Point } from "../../../libs/core/grid/index.ts";
import { argument, optionalArgument } from "../framework/command.ts";
import {
  choice,
  decimalOf,
  type Flag,
  fromEnvironment,
  integer,
  parsed,
  text,
  withDefault,
} from "../framework/flag.ts";

export const mapArgument = argument("MAP", "A ROS map's YAML, a MovingAI .map, an image, a drawing, a CSV, or 16x16");

export const mapOrFileArgument = argument("MAP", `${mapArgument.help}. Or a mission file, or a fleet file`);

export const by = text("NAME", "Who gives the order (default HFLEET_OPERATOR, or your user name)");

export const missionArgument = optionalArgument("MISSION", "A mission's id or name. The default is the latest");

export const data = fromEnvironment(withDefault(text("DIR", "Folder of the records"), ".hfleet"), "HFLEET_DATA");

export const trace = text("FILE", "Write the whole mission's trace, as JSON Lines");

export const path = text("FILE", "Write where the robots went, in metres, as JSON Lines");

export const placeFlag = (help: string): Flag<Point | undefined> =>
  parsed("X,Y", help, "a place in metres, such as -1.5,2", (text) => {
    const [x, y, ...rest] = text.split(",").map((part) => {
      const size = decimalOf(part.trim().replace(/^[+-]/, ""));
      return size !== undefined && part.trim().startsWith("-") ? -size : size;
    });
    return x === undefined || y === undefined || rest.length > 0 ? undefined : { x, y };
  });

export const cellFlag = (help: string): Flag<Cell | undefined> =>
  parsed("X,Y", help, "a cell, such as 3,0", (text) => {
    const [, x, y] = /^\s*(\d{1,9})\s*,\s*(\d{1,9})\s*$/.exec(text) ?? [];
    return x === undefined ? undefined : [Number(x), Number(y)];
  });

/** How to reach a broker of one's own. */
export const brokerFlags = {
  nats: fromEnvironment(text("URL", "Use this broker, and start none"), "HFLEET_NATS"),
  natsUser: fromEnvironment(text("NAME", "User on that broker"), "HFLEET_NATS_USER"),
  natsPassword: fromEnvironment(text("TEXT", "That user's password"), "HFLEET_NATS_PASSWORD"),
  natsCreds: fromEnvironment(text("FILE", "A NATS credentials file instead"), "HFLEET_NATS_CREDS"),
  natsUsers: fromEnvironment(text("FILE", "Or the broker's users file, of hfleet credentials"), "HFLEET_NATS_USERS"),
  tlsCa: fromEnvironment(text("FILE", "Authority that signed the broker's certificate"), "HFLEET_TLS_CA"),
  tlsCert: fromEnvironment(text("FILE", "Client certificate"), "HFLEET_TLS_CERT"),
  tlsKey: fromEnvironment(text("FILE", "Its private key"), "HFLEET_TLS_KEY"),
  replicas: fromEnvironment(
    integer("N", "Copies of each new stream (default 3 on a cluster)", 1, 5),
    "HFLEET_REPLICAS",
  ),
};

export const orderFlags = { by, data, ...brokerFlags };

export const logFormat = fromEnvironment(
  withDefault(choice("FORMAT", "Of the log on standard error", ["json", "text"]), "json"),
  "HFLEET_LOG_FORMAT",
);
