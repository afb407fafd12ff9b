import { deciderOf, type DecidingService } from "../../libs/deciders/all/index.ts";
import { decisionsOf, type Robot } from "../../libs/mission/state/index.ts";
import { type Command, CommandSchedule, type LinkedMission } from "../../libs/robots/link/index.ts";
import { ListeningClock, type Patience, Tracker } from "../../libs/robots/tracking/index.ts";
import type { Network } from "./network.ts";
import { Process, type Reading, type Role } from "./process.ts";

/** Short, so that a run of a minute meets every time-out. */
const PATIENCE: Patience = { appearMs: 8000, silentMs: 2000, frozenMs: 2000, stuckMs: 10_000, lostMs: 6000 };

const missionOf = ({ stream }: Reading): LinkedMission => ({ id: "m", generation: stream.generation });

function deciding(reading: Reading, service: DecidingService, hosts?: (robot: Robot) => boolean): Role {
  const decide = decisionsOf([deciderOf(service, hosts)]);
  return {
    onEntry: (state, entry) => decide(state, entry).forEach((message) => reading.publish(message)),
    onRefused({ event }, why) {
      throw new Error(`The log refused ${event.type}: ${why}`);
    },
  };
}

/** The wiring of services/dispatch. */
function dispatching(reading: Reading, network: Network, wires: Wires): Role {
  const decisions = deciding(reading, "dispatch");
  const schedule = new CommandSchedule(missionOf(reading));
  const send = ({ name }: Robot, command: Command): void => wires.command(name, command);
  const sendDue = (): void => schedule.sendDue(reading.log.state!, network.nowMs, send);
  return {
    ...decisions,
    onEntry(state, entry) {
      decisions.onEntry(state, entry);
      if (reading.caughtUp && schedule.note(state, entry)) schedule.sendChanged(state, network.nowMs, send);
    },
    onCaughtUp: sendDue,
    onTick() {
      sendDue();
      wires.beat();
    },
  };
}

/** The wiring of services/pose-ingest. */
function ingesting(reading: Reading, network: Network): Role {
  const clock = new ListeningClock();
  const watches = new Map<string, { readonly tracker: Tracker; sent: number }>();
  const review = (robot: string): void => {
    const watch = watches.get(robot);
    if (!reading.caughtUp || watch === undefined) return;
    const source = `pose-ingest/${robot}`;
    const event = watch.tracker.next(reading.log.state!, clock.nowMs);
    const position = reading.log.positionOf(source) + 1;
    if (event === undefined || position <= watch.sent) return;
    watch.sent = position;
    reading.publish({ source, position, cause: 0, event });
  };
  const watchAll = (): void => {
    for (const robot of reading.log.state!.robots.slice(watches.size))
      watches.set(robot.name, { tracker: new Tracker(missionOf(reading), robot, PATIENCE, clock.nowMs), sent: 0 });
  };
  return {
    onEntry(_, entry) {
      if (entry.event.type === "RobotAdded" && reading.caughtUp) watchAll();
      if (!("robot" in entry.event)) return;
      watches.get(entry.event.robot)?.tracker.note(entry, clock.nowMs);
      review(entry.event.robot);
    },
    onCaughtUp() {
      watchAll();
      for (const { tracker } of watches.values()) tracker.restartTimeouts(clock.nowMs);
    },
    onRefused({ event }) {
      if ("robot" in event) watches.get(event.robot)!.sent = 0;
    },
    onBeat() {
      if (reading.caughtUp) clock.beat(network.nowMs);
      for (const robot of watches.keys()) review(robot);
    },
    onReport(robot, report) {
      watches.get(robot)?.tracker.hear(report);
      review(robot);
    },
  };
}

export interface Wires {
  command(robot: string, command: Command): void;
  beat(): void;
}

/** A process for each service and for each of two planners, and a second for those of which `isDoubled` says so. */
export function startServices(network: Network, wires: Wires, isDoubled: () => boolean): Process[] {
  const roles: Record<string, (reading: Reading) => Role> = {
    "pose-ingest": (reading) => ingesting(reading, network),
    "obstacle-registry": (reading) => deciding(reading, "obstacle-registry"),
    "planner 1/2": (reading) => deciding(reading, "planner", ({ index }) => index % 2 === 0),
    "planner 2/2": (reading) => deciding(reading, "planner", ({ index }) => index % 2 === 1),
    dispatch: (reading) => dispatching(reading, network, wires),
    coordinator: (reading) => deciding(reading, "coordinator"),
  };
  return Object.entries(roles).flatMap(([name, roleOf]) =>
    Array.from({ length: isDoubled() ? 2 : 1 }, () => new Process(name, network, roleOf)),
  );
}
