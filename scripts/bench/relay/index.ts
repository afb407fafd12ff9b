import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { jetstreamManager, StorageType } from "@nats-io/jetstream";
import { nanos, type NatsConnection } from "@nats-io/transport-node";
import { commandSubject, reportSubject } from "../../../libs/robots/link/index.ts";
import { headStartMs, pace, type PacedRobot, POSE_MS, POSES_A_MOVE, type Reaction } from "../rig/pace.ts";
import type { PacedTrial } from "../rig/real-pace.ts";
import { FLEET_SERVICES } from "../rig/services.ts";
import { answerOf, type Child, Site } from "../rig/site.ts";
import { LOG_SUBJECT, packet, STREAM, Way, waysOf } from "./packet.ts";
import type { Part } from "./process.ts";
import type { Shape } from "./shape.ts";

/** As long as the services' robots take to make their first two moves, which are not timed either. */
const WARM_UP_MS = 3000;

/** The twin of `runAtFullSpeed`: one process for all services and robots. Gives the seconds for the moves. */
export const relayAtFullSpeed = (shape: Shape, robots: number, moves: number, syncAlways = false): Promise<number> =>
  Site.during(async (site) => {
    await openLog(site, syncAlways);
    const child = await startPart(site, { services: FLEET_SERVICES, robots, shape });
    child.process.send(moves);
    return answerOf<number>(child);
  });

/** The twin of `runAtRealPace`: a process for each service, and the robots in this one. */
export const relayAtRealPace = (shape: Shape, { robots, seconds, syncAlways }: PacedTrial): Promise<Reaction[]> =>
  Site.during(async (site) => {
    const nats = await openLog(site, syncAlways);
    await Promise.all(FLEET_SERVICES.map((name) => startPart(site, { services: [name], robots, shape })));
    const reactions: Reaction[] = [];
    const nextWay = waysOf(shape);
    const fromMs = performance.now() + WARM_UP_MS;
    site.atEnd(pace(Array.from({ length: robots }, (_, index) => pacedRobot(nats, shape, index, nextWay, reactions))));
    await delay(WARM_UP_MS + 1000 * seconds);
    return reactions.filter(({ atMs }) => atMs >= fromMs);
  });

async function openLog(site: Site, syncAlways = false): Promise<NatsConnection> {
  const nats = await site.startBroker(syncAlways);
  const { streams } = await jetstreamManager(nats);
  await streams.add({
    name: STREAM,
    subjects: [LOG_SUBJECT],
    storage: StorageType.File,
    duplicate_window: nanos(1000),
  });
  return nats;
}

async function startPart(site: Site, part: Part): Promise<Child> {
  const script = fileURLToPath(new URL("process.ts", import.meta.url));
  const child = site.spawn([...process.execArgv, script, JSON.stringify(part)], { ipc: true });
  await answerOf(child);
  return child;
}

function pacedRobot(
  nats: NatsConnection,
  shape: Shape,
  index: number,
  nextWay: () => number,
  reactions: Reaction[],
): PacedRobot {
  const subject = reportSubject(`r${index + 1}`);
  let poses = 0;
  /** Defined while it waits for a command. */
  let arrivedMs: number | undefined;
  const robot = {
    dueMs: performance.now() + headStartMs(index),
    sendPose(): void {
      const way = arrivedMs === undefined && ++poses % POSES_A_MOVE === 0 ? nextWay() : 0;
      if (way & Way.dispatched) arrivedMs = performance.now();
      nats.publish(subject, packet(shape, "report", way, index));
    },
  };
  nats.subscribe(commandSubject(`r${index + 1}`), {
    callback() {
      const nowMs = performance.now();
      reactions.push({ atMs: arrivedMs!, tookMs: nowMs - arrivedMs! });
      arrivedMs = undefined;
      robot.dueMs = nowMs + POSE_MS;
    },
  });
  return robot;
}
