import * as Effect from "effect/Effect";
import { type Cell, contains, formatCell, indexOf } from "../../core/grid/index.ts";
import { askBroker, Bus, giveOrder } from "../mission-log/index.ts";
import { loadWorld } from "../simulator-worlds/index.ts";
import { missionsWithRobots } from "./claims.ts";
import { checkNames, freeNames } from "./names.ts";
import { asRefusal, notLive, type Operation, refusal } from "./operation.ts";
import type { AcceptedOrder } from "./orders.ts";
import { withStartLock } from "./start-lock.ts";

interface NewRobot {
  /** A simulated robot may go without, and takes the first name that is free. */
  readonly robot?: string | undefined;
  readonly start: Cell;
  readonly by: string;
}

/** The robot is simulated if all the mission's are. No robot moves until it has been seen on its start, or given up. */
export const addRobot = (mission: string, { robot: name, start, by }: NewRobot): Operation<AcceptedOrder> =>
  Effect.gen(function* () {
    const { nats } = yield* Bus;
    const live = yield* missionsWithRobots;
    const others = live.filter((each) => each.mission !== mission);
    if (others.length === live.length) return yield* Effect.fail(notLive(mission));
    const [world, changes] = (yield* askBroker("give the simulated world", () => loadWorld(nats, mission))) ?? [];
    const simulated = world !== undefined && world.robots === undefined;
    if (name === undefined && !simulated)
      return yield* Effect.fail(refusal(mission, "its robots are real", "Give the new one's name"));
    const robot = name ?? (yield* freeNames({ live, nameHolders: live }, 1))[0]!;
    yield* checkNames({ live, nameHolders: others }, [robot], simulated);
    if (world && contains(world.grid, ...start)) {
      const cell = indexOf(world.grid, start);
      if (new Map(changes?.cells).get(cell) ?? world.grid.blocked[cell])
        return yield* Effect.fail(refusal(mission, `${formatCell(start)} is blocked`, "Choose a free cell"));
    }
    const { seq, event } = yield* giveOrder(mission, { type: "RobotAdded", robot, start, by });
    return { mission, seq, event };
  }).pipe(Effect.mapError(asRefusal(mission)), withStartLock);
