import { type BusConnection, MissionFeed, type MissionStream, type SetAside } from "../mission-log/index.ts";
import type { HostedMission, MissionHandler, Service } from "./service.ts";

export interface Tally {
  events: number;
  setAside: number;
  /** The longest that the process's services took over one entry. */
  slowestEntryMs: number;
}

export interface Attachment {
  readonly feed: MissionFeed;
  /** Stops following, unless that has happened, and resolves when every handler has closed. */
  drop(): Promise<void>;
}

interface AttachOptions {
  readonly services: readonly Service[];
  readonly tally: Tally;
  readonly log: HostedMission["log"];
  onEnd(why: "ended" | "gone" | Error): void;
}

/** A flood of bad messages must not become a flood in the process's log. */
const isWorthLogging = (count: number): boolean => count <= 20 || count % 1000 === 0;

/** Runs the services over one stream, with one consumer and one fold between them. */
export function attach(bus: BusConnection, stream: MissionStream, options: AttachOptions): Attachment {
  const { services, tally, log } = options;
  const handlers: MissionHandler[] = [];
  let closed: Promise<void> | undefined;
  let setAsideCount = 0;

  const close = (why: "ended" | "dropped"): Promise<void> =>
    (closed ??= Promise.allSettled(handlers.splice(0).map(async (handler) => handler.close?.(why))).then((results) => {
      for (const result of results) if (result.status === "rejected") log("error", String(result.reason));
    }));

  const onSetAside = (setAside: SetAside): void => {
    tally.setAside++;
    if (isWorthLogging(++setAsideCount))
      log(
        "warning",
        `Message ${setAside.streamSeq} is set aside (${setAsideCount} so far): ${JSON.stringify(setAside.why)}`,
      );
    for (const handler of handlers) handler.onSetAside?.(setAside);
  };

  const feed = new MissionFeed(bus, stream, {
    onEntry: (state, entry) => {
      const startMs = performance.now();
      for (const handler of handlers) handler.onEntry(state, entry);
      tally.events++;
      tally.slowestEntryMs = Math.max(tally.slowestEntryMs, performance.now() - startMs);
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
  const mission: HostedMission = Object.assign(feed, { log });
  try {
    for (const service of services) handlers.push(service.attach(mission));
  } catch (error) {
    void drop();
    queueMicrotask(() => options.onEnd(error as Error));
  }
  return { feed, drop };
}
