import { setTimeout as sleep } from "node:timers/promises";
import type { NatsConnection } from "@nats-io/transport-node";
import type { Robot } from "../../libs/mission/state/index.ts";
import type { HostedMission, MissionHandler } from "../../libs/nats/service-host/index.ts";
import {
  BEAT_MS,
  beatSubject,
  type Command,
  commandOf,
  CommandSchedule,
  commandSubject,
  Roster,
} from "../../libs/robots/link/index.ts";

/** Nothing follows an ended mission, so its last commands are repeated here, after these waits. */
const FAREWELL_MS = [0, 30, 120];

const rosters = new WeakMap<NatsConnection, Roster>();

/** Sends one mission's commands to its robots, and beats for pose-ingest's clock while it does. */
export function sendCommands(nats: NatsConnection, mission: HostedMission): MissionHandler {
  const id = mission.mission;
  const linked = { id, generation: mission.generation };
  const roster = rosters.get(nats) ?? new Roster();
  rosters.set(nats, roster);
  const schedule = new CommandSchedule(linked);
  const subjects: string[] = [];
  let queued = false;

  const publish = (subject: string, text = ""): void => {
    if (!nats.isClosed()) nats.publish(subject, Buffer.from(text));
  };
  const send = ({ name, index }: Robot, command: Command): void => {
    if ((roster.holderOf(name) ?? id) !== id) return;
    publish((subjects[index] ??= commandSubject(name)), JSON.stringify(command));
  };
  const sendDue = (): void => {
    if (mission.caughtUp && mission.state) schedule.sendDue(mission.state, performance.now(), send);
  };
  const sendChanged = (): void => {
    queued = false;
    if (mission.caughtUp && mission.state) schedule.sendChanged(mission.state, performance.now(), send);
  };
  const timer = setInterval(() => {
    sendDue();
    if (mission.caughtUp) publish(beatSubject(id));
  }, BEAT_MS);

  return {
    onEntry(state, entry) {
      if (entry.seq === 1) roster.set(id, state);
      // Entries come in batches, and only the last state of a batch is worth sending.
      if (!mission.caughtUp || !schedule.note(state, entry) || queued) return;
      queued = true;
      queueMicrotask(sendChanged);
    },
    onCaughtUp: sendDue,
    async close(why) {
      clearInterval(timer);
      const { state } = mission;
      roster.delete(id);
      if (why !== "ended" || state === undefined) return;
      for (const ms of FAREWELL_MS) {
        if (ms > 0) await sleep(ms);
        for (const robot of state.robots) send(robot, commandOf(linked, state, robot));
      }
    },
  };
}
