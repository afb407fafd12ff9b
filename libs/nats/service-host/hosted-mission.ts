import { LOGIC_VERSION } from "../../mission/state/index.ts";
import type { FeedCore, MissionStream, SetAside } from "../mission-log/index.ts";
import type { ProcessIo } from "./process-io.ts";
import type { HostedMission, MissionHandler, Service } from "./service.ts";

export interface HostCounts {
  events: number;
  setAside: number;
  /** The longest that the process's services took over one entry. */
  slowestEntryMs: number;
}

export interface Attachment {
  readonly feed: FeedCore;
  /** Stops following, unless that has happened, and resolves when every handler has closed. */
  drop(): Promise<void>;
}

interface AttachOptions {
  readonly services: readonly Service[];
  readonly counts: HostCounts;
  readonly log: HostedMission["log"];
  /** The fault simulation gives an older one, for the processes that an upgrade replaces. */
  readonly logic?: number | undefined;
  onEnd(why: "ended" | "gone" | Error): void;
}

/** A flood of bad messages must not become a flood in the process's log. */
const isWorthLogging = (count: number): boolean => count <= 20 || count % 1000 === 0;

/** Runs the services over one stream, with one consumer and one fold between them. */
export function attach(io: ProcessIo, stream: MissionStream, options: AttachOptions): Attachment {
  const { services, counts, log, logic = LOGIC_VERSION } = options;
  const handlers: MissionHandler[] = [];
  let closed: Promise<void> | undefined;
  let setAsideCount = 0;

  const close = (why: "ended" | "dropped"): Promise<void> =>
    (closed ??= Promise.allSettled(handlers.splice(0).map(async (handler) => handler.close?.(why))).then((results) => {
      for (const result of results) if (result.status === "rejected") log("error", String(result.reason));
    }));

  const onSetAside = (setAside: SetAside): void => {
    counts.setAside++;
    if (isWorthLogging(++setAsideCount))
      log(
        "warning",
        `Message ${setAside.streamSeq} is set aside (${setAsideCount} so far): ${JSON.stringify(setAside.why)}`,
      );
    for (const handler of handlers) handler.onSetAside?.(setAside);
  };

  const feed = io.openFeed(stream, {
    onEntry: (state, entry) => {
      const startMs = io.clock.nowMs();
      for (const handler of handlers) handler.onEntry(state, entry);
      counts.events++;
      counts.slowestEntryMs = Math.max(counts.slowestEntryMs, io.clock.nowMs() - startMs);
    },
    onCaughtUp: (state) => handlers.forEach((handler) => handler.onCaughtUp?.(state)),
    onSetAside,
    isFull: () => handlers.some((handler) => handler.isFull?.()),
    onEnd: (why) => {
      void close(why === "ended" ? "ended" : "dropped");
      options.onEnd(why);
    },
  });
  const drop = (): Promise<void> => {
    feed.stop();
    return close("dropped");
  };
  const mission: HostedMission = Object.assign(feed, { log, logic }, guardedIo(io, feed));
  try {
    for (const service of services) handlers.push(service.attach(mission));
  } catch (error) {
    void drop();
    io.clock.afterBatch(() => options.onEnd(error as Error));
  }
  return { feed, drop };
}

/** An error in a timer or a subscription ends the work on this mission alone, as an error over an entry does. */
function guardedIo({ clock, pubSub }: ProcessIo, feed: FeedCore): Pick<ProcessIo, "clock" | "pubSub"> {
  return {
    clock: {
      nowMs: () => clock.nowMs(),
      after: (ms, act) => clock.after(ms, () => feed.guarded(act)),
      every: (ms, act) => clock.every(ms, () => feed.guarded(act)),
      afterBatch: (act) => clock.afterBatch(() => feed.guarded(act)),
    },
    pubSub: {
      publish: (subject, text) => pubSub.publish(subject, text),
      subscribe: (subject, onMessage) => pubSub.subscribe(subject, (bytes) => feed.guarded(() => onMessage(bytes))),
    },
  };
}
