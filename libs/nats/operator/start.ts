import * as Effect from "effect/Effect";
import { defined } from "../../core/invariant/index.ts";
import { type CheckedMission, type MissionSpec, openingMessages } from "../../mission/opening/index.ts";
import { askBroker, Bus, newMissionId, openMission } from "../mission-log/index.ts";
import { giveWorld, removeWorld, type World } from "../simulator-worlds/index.ts";
import { checkGroundFree, missionsWithRobots } from "./claims.ts";
import { checkNames, freeNames, type OtherMissions } from "./names.ts";
import { asRefusal, type Operation } from "./operation.ts";
import { withStartLock } from "./start-lock.ts";

export interface Launch {
  readonly spec: MissionSpec;
  /** What the simulator plays. Robots that it does not play are outside ones, on the robot link. */
  readonly world?: World | undefined;
  /** Nobody chose the robots' names, so simulated robots take the first that are free. */
  readonly defaultNames?: boolean | undefined;
}

/** The simulator plays every robot, or only those in `simulated`. If that list is empty, all robots are real. */
export function launchOf(mission: CheckedMission, simulated?: readonly string[]): Launch {
  const { spec, world: grid, speed, seed, failures, named } = mission;
  if (simulated?.length === 0) return { spec };
  const isMixed = simulated !== undefined && simulated.length < spec.robots.length;
  return { spec, world: { grid, speed, seed, failures, ...(isMixed && { robots: simulated }) }, defaultNames: !named };
}

export interface Started extends Launch {
  readonly mission: string;
}

/** Opens a mission, unless a live one has one of its robots or, for outside robots, some of its ground. */
export const startMission = (wanted: Launch): Operation<Started> =>
  Effect.gen(function* () {
    const { nats, replicas } = yield* Bus;
    const live = yield* missionsWithRobots;
    const launch = yield* withFreeRobots(wanted, { live, nameHolders: live });
    const { spec, world } = launch;
    if (world === undefined || world.robots) yield* checkGroundFree(live, spec.area);

    const mission = newMissionId();
    const opening = openingMessages(spec, "wall");
    if (world) yield* askBroker("store the simulated world", () => giveWorld(nats, mission, world, replicas));
    yield* openMission(mission, opening).pipe(
      Effect.tapErrorTag("OrderRefused", () => Effect.ignore(Effect.tryPromise(() => removeWorld(nats, mission)))),
      Effect.mapError(asRefusal(spec.name)),
      Effect.uninterruptible,
    );
    return { ...launch, mission };
  }).pipe(withStartLock);

/** Renames the robots, or refuses them. The answer holds only for as long as the caller has the start lock. */
export function withFreeRobots(launch: Launch, others: OtherMissions): Operation<Launch> {
  const names = launch.spec.robots.map(({ name }) => name);
  const played = launch.world?.robots;
  if (played) return Effect.as(Effect.zip(checkNames(others, names, false), checkNames(others, played, true)), launch);
  return launch.defaultNames && launch.world
    ? Effect.map(freeNames(others, names.length), (free) => renamed(launch, free))
    : Effect.as(checkNames(others, names, launch.world !== undefined), launch);
}

function renamed({ spec, world }: Launch, names: readonly string[]): Launch {
  const newName = new Map(spec.robots.map(({ name }, index) => [name, names[index]]));
  const rename = (name: string): string => defined(newName.get(name), "each simulated robot gets a free name");
  const failures = world?.failures?.map((failure) => ({ ...failure, robot: rename(failure.robot) }));
  return {
    spec: { ...spec, robots: spec.robots.map((robot) => ({ ...robot, name: rename(robot.name) })) },
    world: world && { ...world, failures },
  };
}
