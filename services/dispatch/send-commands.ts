import { logicOf, type MissionState, type Robot } from "../../libs/mission/state/index.ts";
import type { HostedMission, MissionHandler } from "../../libs/nats/service-host/index.ts";
import {
  BEAT_MS,
  beatSubject,
  type Command,
  commandOf,
  CommandSchedule,
  commandSubject,
  type RunningMissions,
} from "../../libs/robots/link/index.ts";

/** The usual repeats stop when a mission ends, so its last commands are sent once after each of these waits. */
const END_COMMAND_WAITS_MS = [0, 30, 120];

/** Sends one mission's commands to its robots, and the heartbeats that drive pose-ingest's clock. */
export function sendCommands(mission: HostedMission, missions: RunningMissions): MissionHandler {
  const { mission: id, clock, pubSub } = mission;
  const linked = { id, generation: mission.generation };
  const schedule = new CommandSchedule(linked);
  const subjects: string[] = [];
  let queued = false;

  const send = ({ name, index }: Robot, command: Command): void => {
    if ((missions.holderOf(name) ?? id) !== id) return;
    pubSub.publish((subjects[index] ??= commandSubject(name)), JSON.stringify(command));
  };
  /** Nothing while the state may be out of date, or while other logic decides: its fold may give other commands. */
  const stateToCommand = (): MissionState | undefined =>
    mission.caughtUp && mission.state && logicOf(mission.state) === mission.logic ? mission.state : undefined;
  const sendDue = (): void => {
    const state = stateToCommand();
    if (state) schedule.sendDue(state, clock.nowMs(), send);
  };
  const sendChanged = (): void => {
    queued = false;
    const state = stateToCommand();
    if (state) schedule.sendChanged(state, clock.nowMs(), send);
  };
  const stopTimer = clock.every(BEAT_MS, () => {
    sendDue();
    if (stateToCommand()) pubSub.publish(beatSubject(id), "");
  });

  return {
    onEntry(state, entry) {
      if (entry.seq === 1) missions.set(id, state);
      // Entries come in batches, and only the last state of a batch is worth sending.
      if (!stateToCommand() || !schedule.note(state, entry) || queued) return;
      queued = true;
      clock.afterBatch(sendChanged);
    },
    onCaughtUp: sendDue,
    async close(why) {
      stopTimer();
      const { state } = mission;
      missions.delete(id);
      if (why !== "ended" || state === undefined) return;
      for (const ms of END_COMMAND_WAITS_MS) {
        if (ms > 0) await new Promise<void>((resolve) => clock.after(ms, resolve));
        for (const robot of state.robots) send(robot, commandOf(linked, state, robot));
      }
    },
  };
}
