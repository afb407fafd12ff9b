import { createHash } from "node:crypto";
import type { NatsConnection } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { tokenOf } from "../../../libs/robots/link/index.ts";
import type { Fleet, FleetRobot } from "../../../libs/storage/fleet-file/index.ts";

const ANSWER_WITHIN_MS = 5000;

const subjectOf = ({ name }: FleetRobot): string => `hfleet.bridge.${tokenOf(name)}`;

/** Covers all that a bridge knows of a robot. The start is left out, since only a mission uses it. */
const digestOf = ({ area, obstacles, cutCorners }: Fleet, robot: FleetRobot): string =>
  createHash("sha256")
    .update(JSON.stringify([area, cutCorners, { ...robot, start: undefined, startAt: undefined }]))
    .update(obstacles.blocked)
    .digest("hex");

/** Says, until the scope closes, that this process bridges the robot. */
export function announce(nats: NatsConnection, fleet: Fleet, robot: FleetRobot): Effect.Effect<void, never, Scope> {
  const digest = digestOf(fleet, robot);
  const subscribe = Effect.sync(() =>
    nats.subscribe(subjectOf(robot), { callback: (error, message) => void (error ?? message.respond(digest)) }),
  );
  return Effect.asVoid(Effect.acquireRelease(subscribe, (answering) => Effect.sync(() => answering.unsubscribe())));
}

/** Whether a bridge has the robot, and was started on the settings that the file has now. */
export const bridgeOf = (nats: NatsConnection, fleet: Fleet, robot: FleetRobot): Promise<"none" | "same" | "other"> =>
  nats.request(subjectOf(robot), "", { timeout: ANSWER_WITHIN_MS }).then(
    (answer) => (answer.string() === digestOf(fleet, robot) ? "same" : "other"),
    () => "none",
  );
