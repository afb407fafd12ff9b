import * as Data from "effect/Data";
import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import * as Queue from "effect/Queue";
import * as Runtime from "effect/Runtime";
import type * as Scope from "effect/Scope";
import { Bus, type FeedCore, type MissionStream, newestOf, NEWS_SUBJECT, pollStreams } from "../mission-log/index.ts";
import { attach, type Attachment, type HostCounts } from "./hosted-mission.ts";
import { natsIo } from "./process-io.ts";
import type { HostedMission, Service } from "./service.ts";

/** A service threw over a mission. Reading the same log again would throw again, so the process leaves it alone. */
export class HostFailure extends Data.TaggedError("HostFailure")<{ readonly message: string; readonly cause: Error }> {}

export interface HostOptions {
  /** Serve this mission alone. The default is every mission on the broker. */
  readonly mission?: string | undefined;
}

export interface Host {
  readonly services: readonly Service[];
  /** Fails with the first failure. The host goes on with its other missions. */
  readonly failure: Effect.Effect<never, HostFailure>;
  /** Why the process is not ready: empty when it is. */
  troubles(): string[];
  feeds(): FeedCore[];
  readonly counts: Readonly<HostCounts & FeedCore["counts"] & { failures: number }>;
}

/** Robots may be ahead of a rewound stream, so it is left alone for as long as a recorder may need to replace it. */
const REBUILD_WAIT_MS = 30_000;

const LOGGERS = { info: Effect.logInfo, warning: Effect.logWarning, error: Effect.logError };

/** Runs the services over the broker's missions, present and future, until the scope closes. */
export function host(
  services: readonly Service[],
  options: HostOptions = {},
): Effect.Effect<Host, never, Bus | Scope.Scope> {
  return Effect.gen(function* () {
    const bus = yield* Bus;
    const io = natsIo(bus);
    const run = Runtime.runSync(yield* Effect.runtime());
    const failure = yield* Deferred.make<never, HostFailure>();
    const news = yield* Queue.dropping<void>(1);
    const attached = new Map<string, Attachment>();
    /** The generation of each mission that has ended, failed or been rewound, while its stream is there. */
    const finished = new Map<string, number>();
    const closing = new Set<Promise<void>>();
    const counts = { events: 0, setAside: 0, slowestEntryMs: 0, failures: 0, repeats: 0, published: 0, resent: 0 };
    let listingTrouble: string | undefined = "The missions have not been listed yet.";

    const drop = (mission: string): void => {
      const attachment = attached.get(mission);
      if (attachment === undefined) return;
      attached.delete(mission);
      addCounts(counts, attachment.feed);
      const closed: Promise<void> = attachment.drop().then(() => void closing.delete(closed));
      closing.add(closed);
    };

    const follow = (stream: MissionStream): void => {
      const { mission, generation } = stream;
      const log: HostedMission["log"] = (level, text) => run(Effect.annotateLogs(LOGGERS[level](text), { mission }));
      const onEnd = (why: "ended" | "gone" | Error): void => {
        if (attached.get(mission)?.feed.rewound) {
          finished.set(mission, generation);
          const retry = (): boolean => finished.get(mission) === generation && finished.delete(mission);
          setTimeout(retry, REBUILD_WAIT_MS).unref();
        }
        drop(mission);
        if (why === "gone") return log("warning", "The broker has lost the mission's stream, or the end of it");
        finished.set(mission, generation);
        if (why === "ended") return log("info", "The mission has ended");
        counts.failures++;
        log("error", `This process has given up on the mission: ${why.stack}`);
        run(Deferred.fail(failure, new HostFailure({ message: `Mission ${mission}: ${why.message}`, cause: why })));
      };
      drop(mission);
      log("info", `Following the mission${generation > 1 ? `, in generation ${generation} of its stream` : ""}`);
      attached.set(mission, attach(io, stream, { services, counts, log, onEnd }));
    };

    const reconcile = (streams: readonly MissionStream[]): void => {
      listingTrouble = undefined;
      const listed = new Set(streams.map(({ mission }) => mission));
      for (const mission of finished.keys()) if (!listed.has(mission)) finished.delete(mission);
      for (const stream of streams) {
        const known = attached.get(stream.mission)?.feed.generation ?? finished.get(stream.mission) ?? 0;
        if (stream.generation > known && stream.mission === (options.mission ?? stream.mission)) follow(stream);
      }
    };

    const wake = (): void => void news.unsafeOffer(undefined);
    const subscription = bus.nats.subscribe(NEWS_SUBJECT, { callback: wake });
    const unwatch = bus.watch(wake);
    yield* Effect.addFinalizer(() => {
      unwatch();
      subscription.unsubscribe();
      [...attached.keys()].forEach(drop);
      return Effect.promise(() => Promise.all(closing)).pipe(Effect.interruptible, Effect.timeoutOption("5 seconds"));
    });
    yield* pollStreams.pipe(
      Effect.map(newestOf),
      Effect.match({ onSuccess: reconcile, onFailure: (error) => void (listingTrouble = error.message) }),
      Effect.when(() => bus.online),
      Effect.andThen(Effect.timeoutOption(Queue.take(news), "1 second")),
      Effect.forever,
      Effect.forkScoped,
    );

    const feeds = (): FeedCore[] => [...attached.values()].map(({ feed }) => feed);
    return {
      services,
      failure: Deferred.await(failure),
      feeds,
      troubles: () =>
        [
          bus.online ? listingTrouble : "The broker is out of reach.",
          ...feeds().map((feed) => (feed.reading ? `Mission ${feed.mission} is being read.` : undefined)),
          ...services.map((service) => service.trouble?.()),
        ].filter((trouble) => trouble !== undefined),
      get counts() {
        return feeds().reduce(addCounts, { ...counts });
      },
    };
  });
}

function addCounts<Sum extends FeedCore["counts"]>(sum: Sum, { counts }: FeedCore): Sum {
  sum.repeats += counts.repeats;
  sum.published += counts.published;
  sum.resent += counts.resent;
  return sum;
}
