import * as Effect from "effect/Effect";
import type { MissionEvent } from "../../mission/events/index.ts";
import { type Order, refusalOf } from "../../mission/status/index.ts";
import { type Bus, type BusError, giveOrder, listMissions } from "../mission-log/index.ts";
import { liveMissions, readMission } from "./live.ts";
import { asRefusal, type Operation, refusal } from "./operation.ts";

/** An order that a mission's log has admitted. */
export interface AcceptedOrder {
  readonly mission: string;
  readonly seq: number;
  readonly event: MissionEvent;
}

/** Orders to many missions: one that fails does not hold up the others. */
export interface OrderResults {
  readonly given: readonly AcceptedOrder[];
  readonly failed: readonly { readonly mission: string; readonly why: string }[];
}

/** These stop robots, so they are sent before any log is read, and may be repeated. */
const URGENT: ReadonlySet<Order["type"]> = new Set(["MissionPaused", "MissionAborted", "RobotStopped", "KeepOutAdded"]);

const give = (mission: string, order: Order): Operation<AcceptedOrder> =>
  Effect.mapBoth(giveOrder(mission, order), {
    onSuccess: ({ seq, event }) => ({ mission, seq, event }),
    onFailure: asRefusal(mission),
  });

/** Succeeds once the order is in the mission's log. */
export const order = (mission: string, order: Order): Operation<AcceptedOrder> =>
  Effect.gen(function* () {
    const why = URGENT.has(order.type) ? undefined : refusalOf(yield* readMission(mission), order);
    return yield* why === undefined ? give(mission, order) : Effect.fail(refusal(mission, why));
  });

/** Pauses every live mission: one event for each, however many robots it has. */
export const stopAll = (by: string): Effect.Effect<OrderResults, BusError, Bus> =>
  Effect.flatMap(listMissions, (streams) =>
    tryEach(streams.map(({ mission }) => [mission, [{ type: "MissionPaused", by }]])),
  );

/** Undoes every stop and every pause. */
export const releaseAll = (by: string): Effect.Effect<OrderResults, BusError, Bus> =>
  Effect.flatMap(liveMissions, (live) =>
    tryEach(
      live.map(({ mission, state }) => [
        mission,
        [
          ...state.robots
            .filter(({ stopped, status }) => stopped && status !== "withdrawn")
            .map(({ name }) => ({ type: "RobotReleased", robot: name, by }) as const),
          ...(state.paused ? [{ type: "MissionResumed", by } as const] : []),
        ],
      ]),
    ),
  );

function tryEach(missions: readonly (readonly [string, readonly Order[]])[]): Effect.Effect<OrderResults, never, Bus> {
  return Effect.gen(function* () {
    const given: AcceptedOrder[] = [];
    const failed: OrderResults["failed"][number][] = [];
    yield* Effect.forEach(
      missions,
      ([mission, orders]) =>
        Effect.forEach(orders, (order) =>
          Effect.map(giveOrder(mission, order), ({ seq, event }) => given.push({ mission, seq, event })),
        ).pipe(
          // These orders are refused only by a mission that has ended.
          Effect.catchAll((error) =>
            Effect.sync(() => error._tag === "OrderRefused" || failed.push({ mission, why: error.message })),
          ),
        ),
      { concurrency: "unbounded" },
    );
    return { given, failed };
  });
}
