import * as Effect from "effect/Effect";
import { type Cell, formatCell, indexOf } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { printable } from "../../../libs/core/text/index.ts";
import type { MissionEvent } from "../../../libs/mission/events/index.ts";
import { hasEnded } from "../../../libs/mission/state/index.ts";
import { formatPlace } from "../../../libs/mission/status/index.ts";
import type { Bus } from "../../../libs/nats/mission-log/index.ts";
import {
  type AcceptedOrder,
  isServed,
  missionOfRobot,
  type Operation,
  order,
  readMission,
  releaseAll,
  resolveMission,
  stopAll,
  type OrderResults,
} from "../../../libs/nats/operator/index.ts";
import type { Outcome, Work } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";
import type { BrokerChoice } from "../hosting/broker.ts";
import { operatorName } from "../inputs/operator.ts";
import { onLiveBroker } from "./connection.ts";

export interface OrderOptions extends BrokerChoice {
  readonly mission: string | undefined;
  readonly by: string | undefined;
}

export const orderMission = (type: "MissionPaused" | "MissionAborted", options: OrderOptions): Work =>
  toMission(options, (mission, by) => order(mission, { type, by }));

export function lift(options: OrderOptions & { readonly zone: string }): Work {
  const zone = checkedName(options.zone, "ZONE");
  return toMission(options, (mission, by) => order(mission, { type: "KeepOutLifted", zone, by }));
}

export function orderRobots(
  type: "RobotStopped" | "RobotReleased" | "RobotWithdrawn",
  options: OrderOptions & { readonly robot: string | undefined; readonly all?: boolean },
): Work {
  const { all, mission, by = operatorName() } = options;
  if (all && (options.robot ?? mission) !== undefined)
    throw new InputError({
      source: "--all",
      problem: "it means every robot of every mission",
      advice: "Give it alone. For one mission, use hfleet pause and hfleet resume",
    });
  if (all) return onLiveBroker(options, Effect.flatMap((type === "RobotStopped" ? stopAll : releaseAll)(by), ofAll));
  if (options.robot === undefined)
    throw new InputError({ source: "ROBOT", problem: "it is missing", advice: "Name a robot, or give --all" });
  const robot = checkedName(options.robot, "ROBOT");
  const finding = mission === undefined ? missionOfRobot(robot) : resolveMission(mission);
  return toMission(options, (mission) => order(mission, { type, robot, by }), finding);
}

export const toMission = (
  options: OrderOptions,
  give: (mission: string, by: string) => Operation<AcceptedOrder>,
  finding = resolveMission(options.mission),
): Work =>
  onLiveBroker(
    options,
    finding.pipe(
      Effect.flatMap((mission) => give(mission, options.by ?? operatorName())),
      Effect.flatMap(outcomeOf),
    ),
  );

export const outcomeOf = (given: AcceptedOrder): Effect.Effect<Outcome, never, Bus> =>
  Effect.andThen(
    warnOfUnserved([given]),
    Effect.map(placesOf(given), (placeOf) => ({ json: given, text: sentenceOf(given, placeOf) })),
  );

type PlaceOf = (cell: Cell) => string;

/** A floor mission's places are told in metres. The order is given by now, so a log that cannot be read is no failure. */
const placesOf = ({ mission, event }: AcceptedOrder): Effect.Effect<PlaceOf, never, Bus> =>
  event.type === "RobotAdded" || event.type === "KeepOutAdded"
    ? Effect.match(readMission(mission), {
        onSuccess: (state) => (cell: Cell) => formatPlace(state, indexOf(state.area, cell)),
        onFailure: () => formatCell,
      })
    : Effect.succeed(formatCell);

function ofAll({ given, failed }: OrderResults): Effect.Effect<Outcome, never, Bus> {
  const lines = [
    ...given.map((order) => sentenceOf(order, formatCell)),
    ...failed.map(({ mission, why }) => `Mission ${mission}: ${why}`),
  ];
  const text = lines.join("\n") || "No live mission needed the order.";
  return Effect.as(warnOfUnserved(given), { json: { given, failed }, text, failed: failed.length > 0 });
}

/** An order in the log may not have reached the robots, and whoever stops them must know that. */
function warnOfUnserved(given: readonly AcceptedOrder[]): Effect.Effect<unknown, never, Bus> {
  const missions = new Set(given.filter(({ event }) => event.type !== "MissionAborted").map(({ mission }) => mission));
  const warn = (mission: string): void =>
    tell(
      `Warning: no service commands the robots of mission ${mission} now. They stop at the end of the cells that they were granted, and hear of this order when hfleet serve or dispatch is back.`,
    );
  const ended = (mission: string): Effect.Effect<boolean, never, Bus> =>
    Effect.match(readMission(mission), { onSuccess: hasEnded, onFailure: () => true });
  return Effect.forEach(
    missions,
    (mission) =>
      Effect.gen(function* () {
        if (!(yield* isServed(mission)) && !(yield* ended(mission))) warn(mission);
      }),
    { concurrency: "unbounded" },
  );
}

const sentenceOf = ({ mission, event }: AcceptedOrder, placeOf: PlaceOf): string =>
  printable(`Mission ${mission}: ${effectOf(event, placeOf)}`);

function effectOf(event: MissionEvent, placeOf: PlaceOf): string {
  switch (event.type) {
    case "MissionPaused":
      return "paused.";
    case "MissionResumed":
      return "resumed.";
    case "MissionAborted":
      return "aborted.";
    case "RobotStopped":
      return `${event.robot} is stopped, until it is released or withdrawn.`;
    case "RobotReleased":
      return `${event.robot} is released.`;
    case "RobotAdded":
      return `${event.robot} is added at ${placeOf(event.start)}. The others wait until it is seen there.`;
    case "RobotWithdrawn":
      return `${event.robot} is withdrawn. The cell on which it halts stays barred.`;
    case "KeepOutAdded":
      return `zone ${event.zone} is barred, from ${placeOf(event.from)} to ${placeOf(event.to)}.`;
    case "KeepOutLifted":
      return `zone ${event.zone} is lifted.`;
    default:
      return event.type;
  }
}

export function checkedName(name: string, source: string): string {
  if (name.length <= LIMITS.nameLength) return name;
  throw new InputError({ source, problem: `a name has at most ${LIMITS.nameLength} characters` });
}
