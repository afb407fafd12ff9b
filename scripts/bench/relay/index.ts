import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { jetstreamManager, StorageType } from "@nats-io/jetstream";
import { nanos, type NatsConnection } from "@nats-io/transport-node";
import { commandSubject, reportSubject } from "../../../libs/robots/link/index.ts";
import { headStartMs, pace, type PacedRobot, POSE_MS, POSES_PER_MOVE, type Reaction } from "../rig/pace.ts";
import type { PacedTrial } from "../rig/real-pace.ts";
import { answerOf, type Child, Sandbox } from "../rig/sandbox.ts";
import { FLEET_SERVICES } from "../rig/services.ts";
import type { MessageMix } from "./message-mix.ts";
import { LOG_SUBJECT, packet, STREAM, MoveEvents, moveEventsOf } from "./packet.ts";
import type { RelayProcess } from "./process.ts";

/** As long as the services' robots take to make their first two moves, which are not timed either. */
const WARM_UP_MS = 3000;

/** The baseline for `runAtFullSpeed`: one process for all services and robots. Gives the seconds for the moves. */
export const relayAtFullSpeed = (mix: MessageMix, robots: number, moves: number, syncAlways = false): Promise<number> =>
  Sandbox.during(async (sandbox) => {
    await openLog(sandbox, syncAlways);
    const child = await startProcess(sandbox, { services: FLEET_SERVICES, robots, mix });
    child.process.send(moves);
    return answerOf<number>(child);
  });

/** The baseline for `runAtRealPace`: a process for each service, and the robots in this one. */
export const relayAtRealPace = (mix: MessageMix, { robots, seconds, syncAlways }: PacedTrial): Promise<Reaction[]> =>
  Sandbox.during(async (sandbox) => {
    const nats = await openLog(sandbox, syncAlways);
    await Promise.all(FLEET_SERVICES.map((name) => startProcess(sandbox, { services: [name], robots, mix })));
    const reactions: Reaction[] = [];
    const nextEvents = moveEventsOf(mix);
    const fromMs = performance.now() + WARM_UP_MS;
    sandbox.atEnd(
      pace(Array.from({ length: robots }, (_, index) => pacedRobot(nats, mix, index, nextEvents, reactions))),
    );
    await delay(WARM_UP_MS + 1000 * seconds);
    return reactions.filter(({ atMs }) => atMs >= fromMs);
  });

async function openLog(sandbox: Sandbox, syncAlways = false): Promise<NatsConnection> {
  const nats = await sandbox.startBroker(syncAlways);
  const { streams } = await jetstreamManager(nats);
  await streams.add({
    name: STREAM,
    subjects: [LOG_SUBJECT],
    storage: StorageType.File,
    duplicate_window: nanos(1000),
  });
  return nats;
}

async function startProcess(sandbox: Sandbox, relayProcess: RelayProcess): Promise<Child> {
  const script = fileURLToPath(new URL("process.ts", import.meta.url));
  const child = sandbox.spawn([...process.execArgv, script, JSON.stringify(relayProcess)], { ipc: true });
  await answerOf(child);
  return child;
}

function pacedRobot(
  nats: NatsConnection,
  mix: MessageMix,
  index: number,
  nextEvents: () => number,
  reactions: Reaction[],
): PacedRobot {
  const subject = reportSubject(`r${index + 1}`);
  let poses = 0;
  /** Defined while it waits for a command. */
  let arrivedMs: number | undefined;
  const robot = {
    dueMs: performance.now() + headStartMs(index),
    sendPose(): void {
      const events = arrivedMs === undefined && ++poses % POSES_PER_MOVE === 0 ? nextEvents() : 0;
      if (events & MoveEvents.dispatched) arrivedMs = performance.now();
      nats.publish(subject, packet(mix, "report", events, index));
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
