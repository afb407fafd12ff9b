import type { Cell } from "../../../libs/core/grid/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { argument, optionalArgument } from "../framework/command.ts";
import {
  choice,
  decimalOf,
  type Flag,
  fromEnvironment,
  integer,
  parsed,
  positive,
  repeated,
  text,
  toggle,
  withDefault,
  withLateDefault,
} from "../framework/flag.ts";

export const mapArgument = argument("MAP", "A ROS map's YAML, a MovingAI .map, an image, a drawing, a CSV, or 16x16");

export const planArgument = argument("MAP", `${mapArgument.help}. Or a mission file, or a fleet file`);

export const by = text("NAME", "Who gives the order (default HFLEET_OPERATOR, or your user name)");

export const missionArgument = optionalArgument("MISSION", "A mission's id or name. The default is the latest");

export const data = fromEnvironment(withDefault(text("DIR", "Folder of the records"), ".hfleet"), "HFLEET_DATA");

export const cell = positive("METRES", "Side of a cell");

export const trace = text("FILE", "Write the whole mission's trace, as JSON Lines");

export const cellFlag = (help: string): Flag<Cell | undefined> =>
  parsed("X,Y", help, "a cell, such as 3,0", (text) => {
    const [, x, y] = /^\s*(\d{1,9})\s*,\s*(\d{1,9})\s*$/.exec(text) ?? [];
    return x === undefined ? undefined : [Number(x), Number(y)];
  });

/** Any slower, and a moving robot would be taken for a frozen one. */
export const SLOWEST = 0.05;

export const speed = parsed<number | "max">(
  "FACTOR",
  "Pace of simulated robots: 1 is real time, and max never waits",
  `"max" or a number from ${SLOWEST} up`,
  (text) => (text.toLowerCase() === "max" ? "max" : Number(text) >= SLOWEST ? decimalOf(text) : undefined),
);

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

/** What a fleet is to do, with simulated robots or real ones. */
export const fleetFlags = {
  robots: integer("N", "How many robots (default 4, or one for each --start)", 1, LIMITS.robots),
  start: repeated(cellFlag("A robot's start cell, once for each robot. 0,0 is bottom-left")),
  strategy: withLateDefault(text("NAME", "hilbert, paper or fast"), "hilbert"),
  cell,
  known: repeated(text("MAP", "A map, an earlier mission or its export, for the fleet to start with. May be repeated")),
  keepOut: repeated(
    parsed("X,Y:X,Y", "Opposite corner cells of a keep-out zone. May be repeated", "like 4,4:7,5", (text) => {
      const numbers = /^(\d{1,9}),(\d{1,9}):(\d{1,9}),(\d{1,9})$/.exec(text.replaceAll(" ", ""))?.map(Number);
      return numbers && { from: [numbers[1], numbers[2]] as Cell, to: [numbers[3], numbers[4]] as Cell };
    }),
  ),
  return: toggle("Bring each robot back to a start cell at the end"),
  turnCost: withLateDefault(
    parsed("MOVES", "Time of a quarter turn, in straight moves", "a number from 0 to 1000", (text) =>
      Number(text) <= 1000 ? decimalOf(text) : undefined,
    ),
    "0",
  ),
};

/** What befalls simulated robots. */
export const simulationFlags = {
  fail: repeated(
    parsed("ROBOT@MOVES", "That robot dies after so many moves. May be repeated", "like r2@40", (text) => {
      const [, robot, moves] = /^(.+)@(\d{1,15})$/.exec(text) ?? [];
      return robot === undefined ? undefined : { robot, afterMoves: Number(moves) };
    }),
  ),
  seed: withLateDefault(integer("N", "Seeds all that is random", 0, 2 ** 32 - 1), "1"),
};
