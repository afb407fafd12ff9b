import { statSync } from "node:fs";
import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import type * as Scope from "effect/Scope";
import { InputError } from "../../libs/core/input-error/index.ts";
import { Bus, restoreReplicas } from "../../libs/nats/mission-log/index.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import {
  openWriter,
  type RecordedMission,
  type RecordWriter,
  StoreUnavailable,
} from "../../libs/storage/record/index.ts";
import { Batches } from "./batches.ts";
import { Rebuilder } from "./rebuild.ts";
import { remover } from "./removal.ts";

interface RecorderOptions {
  readonly file: string;
  /** Rebuild this mission's stream alone. Give the host the same mission. */
  readonly mission?: string | undefined;
  /** How long a finished mission's stream is kept at least. Default 10 s. */
  readonly lingerMs?: number | undefined;
}

export interface Recorder extends Service {
  /** Succeeds once the mission's last event is committed. */
  recorded(mission: string): Effect.Effect<RecordedMission, InputError>;
}

/** A wait for the lock blocks every service of the process, so it is short, and the commit is tried again later. */
const LOCK_WAIT_MS = 10;

/** Copies missions into SQLite, removes their streams when they are safely there, and rebuilds streams that are lost. */
export function recorder(options: RecorderOptions): Effect.Effect<Recorder, InputError, Bus | Scope.Scope> {
  return Effect.gen(function* () {
    const { file, mission, lingerMs = 10_000 } = options;
    const bus = yield* Bus;
    const store = yield* Effect.acquireRelease(Effect.interruptible(open(file)), (store) =>
      Effect.sync(() => store.close()),
    );
    store.waitForLock(LOCK_WAIT_MS);
    const batches = new Batches(store);
    const moved = watchForMove(file);
    const rebuilder = new Rebuilder(store, batches, mission);
    const remove = remover(store);
    const whenSafe = Effect.when(() => bus.online && moved() === undefined);

    yield* Effect.addFinalizer(() => {
      const committed = batches.commit();
      batches.stop();
      if (!committed)
        return Effect.logWarning(
          `The recorder stops. The broker keeps the ${batches.waiting} events that it could not write`,
        );
      return remove(0).pipe(whenSafe, Effect.interruptible, Effect.timeout("1 second"), Effect.ignore);
    });
    const rounds = [rebuilder.round, remove(lingerMs), Effect.delay(restoreReplicas, "4 seconds")];
    for (const round of rounds) yield* Effect.forkScoped(eachSecond(whenSafe(round)));

    const finalRecord = (id: string): RecordedMission | undefined => {
      const fault = moved() ?? rebuilder.faults.get(id);
      if (fault !== undefined) throw fault;
      const record = store.find(id);
      if (record !== undefined && record.status !== "unfinished") return record;
      // A conflict with the record's own generation of the stream is mended by a rebuild. Any other stays.
      for (const { mission, conflict } of batches.recordings)
        if (conflict && mission.mission === id && mission.generation > (record?.generation ?? 0)) throw conflict;
      return undefined;
    };
    return {
      name: "recorder",
      attach: (mission) => batches.attach(mission),
      trouble: () => batches.trouble ?? moved()?.message,
      gauges: { unrecorded_events: { help: "Events read and not yet committed", read: () => batches.waiting } },
      recorded: (id) =>
        Effect.try({ try: () => finalRecord(id), catch: (error) => error as InputError }).pipe(
          Effect.catchIf(isUnavailable, () => Effect.succeed(undefined)),
          Effect.repeat({ schedule: Schedule.passthrough(Schedule.spaced("40 millis")), until: Boolean }),
          Effect.map((record) => record as RecordedMission),
        ),
    };
  });
}

const isUnavailable = (error: unknown): boolean => error instanceof StoreUnavailable;

const open = (file: string): Effect.Effect<RecordWriter, InputError> =>
  Effect.try({ try: () => openWriter(file), catch: (error) => error as InputError }).pipe(
    Effect.tapError((error) =>
      isUnavailable(error) ? Effect.logWarning(`The recorder waits. ${error.message}`) : Effect.void,
    ),
    Effect.retry({ schedule: Schedule.spaced("2 seconds"), while: isUnavailable }),
  );

/** SQLite goes on writing to a file that has been deleted. Such a write is no reason to remove a stream. */
function watchForMove(file: string): () => InputError | undefined {
  const { ino } = statSync(file);
  const fault = { source: file, problem: "it was moved or deleted while in use", advice: "Restart the recorder" };
  return () => (statSync(file, { throwIfNoEntry: false })?.ino === ino ? undefined : new InputError(fault));
}

/** A failed round is logged, unless the one before failed in the same way, and the next round tries again. */
function eachSecond<E, R>(round: Effect.Effect<unknown, E, R>): Effect.Effect<unknown, never, R> {
  let last: string | undefined;
  return round.pipe(
    Effect.matchCauseEffect({
      onSuccess: () => Effect.sync(() => (last = undefined)),
      onFailure: (cause) => {
        const { message } = Cause.squash(cause) as Error;
        const repeated = message === last;
        last = message;
        return repeated ? Effect.void : Effect.logWarning(message);
      },
    }),
    Effect.repeat(Schedule.spaced("1 second")),
  );
}
