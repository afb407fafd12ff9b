import type { MissionState, Robot } from "../../libs/mission/state/index.ts";
import type { HostedMission, MissionHandler } from "../../libs/nats/service-host/index.ts";
import { beatSubject, LINK_LIMITS, type RunningMissions } from "../../libs/robots/link/index.ts";
import { ListeningClock, type Timeouts, Tracker } from "../../libs/robots/tracking/index.ts";
import { ReportListener } from "./report-listener.ts";

/** What the missions of one process share. */
export interface Shared {
  readonly timeouts: Timeouts;
  readonly missions: RunningMissions;
  readonly counts: { taken: number; malformed: number; floods: number };
}

interface Watch {
  readonly name: string;
  readonly source: string;
  readonly tracker: Tracker;
  readonly listener: ReportListener;
  /** The position of the one event that is on its way to the log. */
  sentPosition: number;
  warnedMs: number;
}

const WARN_EVERY_MS = 10_000;

/** Tracks the robots of one mission. */
export function ingest(mission: HostedMission, { timeouts, missions, counts }: Shared): MissionHandler {
  const { mission: id, clock, pubSub } = mission;
  const listening = new ListeningClock();
  const watches = new Map<string, Watch>();

  const publishNextEvent = (watch: Watch): void => {
    const { state } = mission;
    if (!mission.caughtUp || state === undefined) return;
    const event = watch.tracker.next(state, listening.nowMs);
    if (event === undefined) return;
    const position = mission.positionOf(watch.source) + 1;
    if (position <= watch.sentPosition) return;
    watch.sentPosition = position;
    mission.publish({ source: watch.source, position, cause: 0, event });
  };

  const warn = (watch: Watch, text: string): void => {
    if (clock.nowMs() - watch.warnedMs < WARN_EVERY_MS) return;
    watch.warnedMs = clock.nowMs();
    mission.log("warning", `Robot ${JSON.stringify(watch.name)} ${text}`);
  };

  const startWatching = (robot: Robot): void => {
    const tracker = new Tracker({ id, generation: mission.generation }, robot, timeouts, listening.nowMs);
    const listener = new ReportListener(mission, robot.name, {
      onReport(report) {
        counts.taken++;
        tracker.receive(report);
        publishNextEvent(watch);
      },
      onMalformed(why) {
        counts.malformed++;
        tracker.reportProblem = `its reports are malformed (${why})`;
        warn(watch, `sent a malformed report: ${JSON.stringify(why)}`);
      },
      onFlood() {
        counts.floods++;
        warn(watch, `sends over ${LINK_LIMITS.reportsPerSecond} reports a second, and some are dropped`);
      },
    });
    const watch: Watch = {
      name: robot.name,
      source: `pose-ingest/${robot.name}`,
      tracker,
      listener,
      sentPosition: 0,
      warnedMs: -Infinity,
    };
    watches.set(robot.name, watch);
  };

  const watchAll = (state: MissionState): void => state.robots.slice(watches.size).forEach(startWatching);

  const unsubscribeBeats = pubSub.subscribe(beatSubject(id), () => {
    if (mission.caughtUp) listening.beat(clock.nowMs());
    for (const watch of watches.values()) {
      const holder = missions.holderOf(watch.name) ?? id;
      if (holder !== id) watch.tracker.reportProblem = `it is in mission ${holder}`;
      publishNextEvent(watch);
    }
  });

  return {
    onEntry(state, entry) {
      const { event } = entry;
      if (entry.seq === 1) missions.set(id, state);
      if (event.type === "RobotAdded" && mission.caughtUp) watchAll(state);
      const watch = "robot" in event ? watches.get(event.robot) : undefined;
      if (watch === undefined) return;
      watch.listener.rateLimit.addForProgress();
      watch.tracker.note(entry, listening.nowMs);
      publishNextEvent(watch);
    },
    onCaughtUp(state) {
      watchAll(state);
      // What robots said during a break in the connection is lost, and they may reconnect later than this process.
      for (const { tracker } of watches.values()) tracker.restartTimeouts(listening.nowMs);
    },
    onSetAside({ own, message }) {
      for (const watch of watches.values()) if (own && watch.source === message?.source) watch.sentPosition = 0;
    },
    close() {
      missions.delete(id);
      unsubscribeBeats();
      for (const { listener } of watches.values()) listener.close();
    },
  };
}
