import * as Effect from "effect/Effect";
import {
  type Cell,
  cellUnder,
  centreOf,
  contains,
  formatCell,
  type Grid,
  indexOf,
  type Point,
} from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { formatPoint } from "../../mission/opening/index.ts";
import type { RobotSpeeds } from "../../mission/settings/index.ts";
import { askBroker, Bus, giveOrder } from "../mission-log/index.ts";
import { loadWorld } from "../simulator-worlds/index.ts";
import { missionsWithRobots } from "./claims.ts";
import type { LiveMission } from "./live.ts";
import { checkNames, freeNames } from "./names.ts";
import { pixelOfNewBody } from "./new-body.ts";
import { asRefusal, notLive, type Operation, refusal } from "./operation.ts";
import type { AcceptedOrder } from "./orders.ts";
import { withStartLock } from "./start-lock.ts";

interface NewRobot extends RobotSpeeds {
  /** A simulated robot may go without, and takes the first name that is free. */
  readonly robot?: string | undefined;
  /** A cell, or a place in metres. */
  readonly start: Cell | Point;
  readonly by: string;
}

/** The robot is simulated if all the mission's are. No robot moves until it has been seen on its start, or given up. */
export const addRobot = (
  mission: string,
  { robot: name, start: wanted, by, topSpeed, turnRate }: NewRobot,
): Operation<AcceptedOrder> =>
  Effect.gen(function* () {
    const { nats } = yield* Bus;
    const live = yield* missionsWithRobots;
    const others = live.filter((each) => each.mission !== mission);
    const own = live.find((each) => each.mission === mission);
    if (own === undefined) return yield* Effect.fail(notLive(mission));
    const [world, changes] = (yield* askBroker("give the simulated world", () => loadWorld(nats, mission))) ?? [];
    const simulated = world !== undefined && world.robots === undefined;
    if (name === undefined && !simulated)
      return yield* Effect.fail(refusal(mission, "its robots are real", "Give the new one's name"));
    const robot = name ?? (yield* freeNames({ live, nameHolders: live }, 1))[0]!;
    yield* checkNames({ live, nameHolders: others }, [robot], simulated);
    for (const [cell, isBlocked] of changes?.cells ?? []) world!.grid.blocked[cell] = isBlocked;
    const start = startOf(own, wanted, world?.grid);
    if (start instanceof InputError) return yield* Effect.fail(start);
    const speeds = { ...(topSpeed && { topSpeed }), ...(turnRate && { turnRate }) };
    const { seq, event } = yield* giveOrder(mission, { type: "RobotAdded", robot, start, by, ...speeds });
    return { mission, seq, event };
  }).pipe(Effect.mapError(asRefusal(mission)), withStartLock);

function startOf(live: LiveMission, wanted: Cell | Point, world: Grid | undefined): Cell | InputError {
  const { area, floor } = live.state.created;
  if (floor) return pixelOfNewBody(live, floor, "x" in wanted ? wanted : centreOf(area, wanted), world);
  const start = "x" in wanted ? cellUnder(area, wanted) : wanted;
  if (!contains(area, ...start))
    return "x" in wanted ? refusal(live.mission, `${formatPoint(wanted)} is outside the area`) : start;
  if (world?.blocked[indexOf(area, start)] !== 1) return start;
  return refusal(live.mission, `${formatCell(start)} is blocked`, "Choose a free cell");
}
