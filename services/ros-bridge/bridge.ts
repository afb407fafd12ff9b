import * as Effect from "effect/Effect";
import * as Runtime from "effect/Runtime";
import type { Scope } from "effect/Scope";
import { Bus, type BusConnection } from "../../libs/nats/mission-log/index.ts";
import { decodeReport, LINK_LIMITS, reportSubject } from "../../libs/robots/link/index.ts";
import { Bodies } from "../../libs/robots/sensing/index.ts";
import { type Fleet, robotsOn } from "../../libs/storage/fleet-file/index.ts";
import { RobotBridge, type RobotLog, TICK_MS } from "./robot-bridge.ts";

/** One message may be lost to a full queue, or to a publisher that is withdrawn right after it. */
const CLOSING_ZEROS = 3;

/** Drives the fleet's ROS robots until the scope closes, and then stops them. */
export const bridge = (fleet: Fleet): Effect.Effect<void, never, Bus | Scope> =>
  Effect.gen(function* () {
    const bus = yield* Bus;
    const run = Runtime.runSync(yield* Effect.runtime());
    const log: RobotLog = (level, robot, text) =>
      run(Effect.annotateLogs(level === "info" ? Effect.logInfo(text) : Effect.logWarning(text), { robot }));
    const robots = robotsOn(fleet, "ros1", "rosbridge");
    const bodies = new Bodies();
    if (robots.some(({ laser }) => laser)) yield* followOthers(fleet, bus, bodies);

    const start = Effect.sync(() => robots.map((robot) => new RobotBridge(fleet, robot, bus, bodies, log)));
    const robotBridges = yield* Effect.acquireRelease(start, stop);
    // Any service in this process can crash it, and a robot without a watchdog would keep its last velocity.
    const brakeAll = (): void => robotBridges.forEach((robotBridge) => robotBridge.brake());
    process.on("exit", brakeAll);
    yield* Effect.addFinalizer(() => Effect.sync(() => process.off("exit", brakeAll)));
    // Timers run before sockets are read. After a stall, the messages that have waited must be seen first.
    let ticking: NodeJS.Immediate | undefined;
    const tick = (): void =>
      void (ticking = setImmediate(() => robotBridges.forEach((robotBridge) => robotBridge.tick())));
    const timer = setInterval(tick, TICK_MS);
    yield* Effect.addFinalizer(() => Effect.sync(() => [clearInterval(timer), clearImmediate(ticking)]));
  });

const stop = (robotBridges: readonly RobotBridge[]): Effect.Effect<void> =>
  Effect.gen(function* () {
    for (let round = 0; round < CLOSING_ZEROS; round++) {
      for (const robotBridge of robotBridges) robotBridge.brake();
      yield* Effect.sleep(TICK_MS);
    }
    yield* Effect.promise(() => Promise.all(robotBridges.map((robotBridge) => robotBridge.close())));
  });

/** Lasers see the robots of other protocols too. Their reports say where they are. */
function followOthers(fleet: Fleet, { nats }: BusConnection, bodies: Bodies): Effect.Effect<void, never, Scope> {
  const others = robotsOn(fleet, "link", "vda5050");
  return Effect.forEach(
    others,
    ({ name, radius }) => {
      const subscription = nats.subscribe(reportSubject(name), {
        callback: (error, message) => {
          if (error || message.data.length > LINK_LIMITS.reportBytes) return;
          const report = decodeReport(message.string());
          if (typeof report !== "string" && report.pose)
            bodies.note(name, { ...report.pose, radius }, performance.now());
        },
      });
      return Effect.addFinalizer(() => Effect.sync(() => subscription.unsubscribe()));
    },
    { discard: true },
  );
}
