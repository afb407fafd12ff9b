import type { NatsConnection } from "@nats-io/transport-node";
import type { MissionState, Robot } from "../../libs/mission/state/index.ts";
import type { HostedMission, MissionHandler } from "../../libs/nats/service-host/index.ts";
import { beatSubject, LINK_LIMITS, type Roster } from "../../libs/robots/link/index.ts";
import { ListeningClock, type Patience, Tracker } from "../../libs/robots/tracking/index.ts";
import { ReportListener } from "./report-listener.ts";

/** What the missions of one process share. */
export interface Shared {
  readonly nats: NatsConnection;
  readonly patience: Patience;
  readonly roster: Roster;
  readonly counts: { taken: number; malformed: number; floods: number };
}

interface Watch {
  readonly name: string;
  readonly source: string;
  readonly tracker: Tracker;
  readonly ear: ReportListener;
  /** The position of the one event that is on its way to the log. */
  sent: number;
  warnedMs: number;
}

const WARN_EVERY_MS = 10_000;

/** Tracks the robots of one mission. */
export function ingest(mission: HostedMission, { nats, patience, roster, counts }: Shared): MissionHandler {
  const id = mission.mission;
  const clock = new ListeningClock();
  const watches = new Map<string, Watch>();

  const review = (watch: Watch): void => {
    const { state } = mission;
    if (!mission.caughtUp || state === undefined) return;
    const event = watch.tracker.next(state, clock.nowMs);
    if (event === undefined) return;
    const position = mission.positionOf(watch.source) + 1;
    if (position <= watch.sent) return;
    watch.sent = position;
    mission.publish({ source: watch.source, position, cause: 0, event });
  };

  const warn = (watch: Watch, text: string): void => {
    if (performance.now() - watch.warnedMs < WARN_EVERY_MS) return;
    watch.warnedMs = performance.now();
    mission.log("warning", `Robot ${JSON.stringify(watch.name)} ${text}`);
  };

  const startWatching = (robot: Robot): void => {
    const tracker = new Tracker({ id, generation: mission.generation }, robot, patience, clock.nowMs);
    const ear = new ReportListener(nats, robot.name, {
      onReport(report) {
        counts.taken++;
        tracker.hear(report);
        review(watch);
      },
      onMalformed(why) {
        counts.malformed++;
        tracker.complaint = `its reports are malformed (${why})`;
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
      ear,
      sent: 0,
      warnedMs: -Infinity,
    };
    watches.set(robot.name, watch);
  };

  const watchAll = (state: MissionState): void => state.robots.slice(watches.size).forEach(startWatching);

  const beats = nats.subscribe(beatSubject(id), {
    callback: () => {
      if (mission.caughtUp) clock.beat(performance.now());
      for (const watch of watches.values()) {
        const holder = roster.holderOf(watch.name) ?? id;
        if (holder !== id) watch.tracker.complaint = `it is in mission ${holder}`;
        review(watch);
      }
    },
  });

  return {
    onEntry(state, entry) {
      const { event } = entry;
      if (entry.seq === 1) roster.set(id, state);
      if (event.type === "RobotAdded" && mission.caughtUp) watchAll(state);
      const watch = "robot" in event ? watches.get(event.robot) : undefined;
      if (watch === undefined) return;
      watch.ear.allowance.reward();
      watch.tracker.note(entry, clock.nowMs);
      review(watch);
    },
    onCaughtUp(state) {
      watchAll(state);
      // What robots said during a break in the connection is lost, and they may reconnect later than this process.
      for (const { tracker } of watches.values()) tracker.restartTimeouts(clock.nowMs);
    },
    onSetAside({ own, message }) {
      for (const watch of watches.values()) if (own && watch.source === message?.source) watch.sent = 0;
    },
    close() {
      roster.delete(id);
      beats.unsubscribe();
      for (const { ear } of watches.values()) ear.close();
    },
  };
}
