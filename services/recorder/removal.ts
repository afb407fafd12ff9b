import * as Effect from "effect/Effect";
import { type Bus, type BusError, pollStreams, readersOf, removeStream } from "../../libs/nats/mission-log/index.ts";
import type { RecordReader } from "../../libs/storage/record/index.ts";

/** A reader that has not reached the end in this time is stuck. It can still find the whole mission in the record. */
const LONGEST_READ_MS = 10 * 60_000;

/**
 * Gives one round of removing the streams that are no longer needed: those of finished missions, and
 * superseded ones. Each stays for `lingerMs`, for a reader that is about to begin, and then while anyone reads it.
 */
export function remover(store: RecordReader): (lingerMs: number) => Effect.Effect<void, BusError, Bus> {
  let unneededSinceMs = new Map<string, number>();
  return (lingerMs) =>
    Effect.gen(function* () {
      const streams = yield* pollStreams;
      const before = unneededSinceMs;
      unneededSinceMs = new Map();
      for (const stream of streams) {
        const { generation, status } = store.find(stream.mission) ?? {};
        if (!generation || generation < stream.generation) continue;
        if (generation === stream.generation && status === "unfinished") continue;
        const key = `${stream.mission}.${stream.generation}`;
        const sinceMs = before.get(key) ?? performance.now();
        unneededSinceMs.set(key, sinceMs);
        const waitedMs = performance.now() - sinceMs;
        if (generation === stream.generation) {
          if (waitedMs < lingerMs) continue;
          if (waitedMs < LONGEST_READ_MS && (yield* readersOf(stream)) > 0) continue;
        }
        yield* removeStream(stream);
      }
    });
}
