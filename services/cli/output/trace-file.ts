import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { Entry } from "../../../libs/mission/events/index.ts";
import type { MissionState } from "../../../libs/mission/state/index.ts";
import { tracer } from "../../../libs/review/trace/index.ts";
import { openOutput } from "../framework/output-file.ts";

export interface TraceFile {
  /** Takes every entry from the first, with the state that has folded it. */
  add(state: MissionState, entry: Entry): void;
  finish(): void;
}

/** Unless it is finished before the scope closes, nothing is written. */
export const traceFile = (path: string, inputs: readonly string[]): Effect.Effect<TraceFile, never, Scope> =>
  Effect.gen(function* () {
    const open = Effect.sync(() => openOutput(path, inputs));
    const file = yield* Effect.acquireRelease(open, ({ discard }) => Effect.sync(discard));
    const trace = tracer();
    return {
      add: (state, entry) => trace(state, entry).forEach((record) => file.write(`${JSON.stringify(record)}\n`)),
      finish: file.finish,
    };
  });
