import type { Cell } from "../../../libs/core/grid/index.ts";
import type { FieldNames } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { SETTINGS } from "../../../libs/mission/settings/index.ts";
import { flagNameOf, parsed, repeated, text, withDefaultInHelp } from "../framework/flag.ts";
import { cellFlag, placeFlag } from "./common.ts";
import { type MissionFlag, settingFlag, settingFlagWithDefault, forField } from "./setting.ts";

const strategies = SETTINGS.strategy.choices;

/** What decides where a body can be, and what it can sweep. */
export const bodyFlags = {
  radius: settingFlag("radiusMetres", "METRES", "Of a robot's body. It makes this a floor mission, with no grid"),
  tool: settingFlag("toolMetres", "METRES", "The width that a robot sweeps (default twice the radius)"),
  margin: settingFlagWithDefault("marginMetres", "METRES", "The gap that plans keep between a body and an obstacle"),
  startAt: forField("startsAt", repeated(placeFlag("A robot's start in the map's metres, once for each robot"))),
};

/** What a fleet is to do, with simulated robots or real ones. */
export const coverageFlags = {
  robots: settingFlag("robots", "N", `How many robots (default ${SETTINGS.robots.default}, or one for each --start)`),
  start: forField("starts", repeated(cellFlag("A robot's start cell, once for each robot. 0,0 is bottom-left"))),
  strategy: settingFlagWithDefault("strategy", "NAME", `${strategies.slice(0, -1).join(", ")} or ${strategies.at(-1)}`),
  cell: settingFlag("cellMetres", "METRES", "Side of a cell"),
  ...bodyFlags,
  sense: settingFlagWithDefault("senseMetres", "METRES", "The range of a simulated robot's laser, on a floor"),
  topSpeed: settingFlagWithDefault("topSpeed", "M/S", "How fast a robot drives, on a floor"),
  turnRate: settingFlagWithDefault("turnRate", "RAD/S", "How fast a robot turns on the spot, on a floor"),
  ignoreSpecks: settingFlag("ignoreSpecks", undefined, "Take lone unknown pixels on a ROS map's open floor as free"),
  known: forField(
    "known",
    repeated(text("MAP", "A map, an earlier mission or its export, for the fleet to start with. May be repeated")),
  ),
  keepOut: forField(
    "keepOuts",
    repeated(
      parsed("X,Y:X,Y", "Opposite corner cells of a keep-out zone. May be repeated", "like 4,4:7,5", (text) => {
        const numbers = /^(\d{1,9}),(\d{1,9}):(\d{1,9}),(\d{1,9})$/.exec(text.replaceAll(" ", ""))?.map(Number);
        return numbers && { from: [numbers[1], numbers[2]] as Cell, to: [numbers[3], numbers[4]] as Cell };
      }),
    ),
  ),
  return: settingFlag("returnToStart", undefined, "Bring each robot back to a start cell at the end"),
  turnCost: settingFlagWithDefault("turnCost", "MOVES", "Time of a quarter turn, in straight moves"),
};

/** What happens to simulated robots. */
export const simulationFlags = {
  fail: forField(
    "failures",
    repeated(
      parsed("ROBOT@MOVES", "That robot dies after so many moves. May be repeated", "like r2@40", (text) => {
        const [, robot, moves] = /^(.+)@(\d{1,15})$/.exec(text) ?? [];
        return robot === undefined ? undefined : { robot, afterMoves: Number(moves) };
      }),
    ),
  ),
  seed: settingFlagWithDefault("seed", "N", "Seeds all that is random"),
};

export const speed = settingFlag("speed", "FACTOR", "Pace of simulated robots: 1 is real time, and max never waits");

/** `hfleet run` is for watching, so by default it goes faster than other missions. */
export const RUN_SPEED = 20;

export const runSpeed = withDefaultInHelp(speed, String(RUN_SPEED));

export const missionName = forField(
  "name",
  parsed(
    "NAME",
    "The mission's name (default the file's)",
    `a name of up to ${LIMITS.nameLength} characters`,
    (name) => (name.length <= LIMITS.nameLength ? name : undefined),
  ),
);

/** Every flag that gives a field of the request. A mission file's keys are the same as the keys here. */
export const MISSION_FLAGS = { name: missionName, ...coverageFlags, ...simulationFlags, speed } satisfies Record<
  string,
  MissionFlag<unknown>
>;

export type MissionKey = keyof typeof MISSION_FLAGS;

export const MISSION_KEYS = Object.keys(MISSION_FLAGS) as readonly MissionKey[];

export const keyOfField = (field: string): MissionKey | undefined =>
  MISSION_KEYS.find((key) => MISSION_FLAGS[key].field === field);

export const FLAG_NAMES: FieldNames = { nameOf: ([field]) => `--${flagNameOf(keyOfField(field) ?? field)}` };
