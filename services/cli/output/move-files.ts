import { resolve } from "node:path";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import type { Entry } from "../../../libs/mission/events/index.ts";
import type { MissionState } from "../../../libs/mission/state/index.ts";
import { pathRecorder } from "../../../libs/review/path/index.ts";
import { tracer } from "../../../libs/review/trace/index.ts";
import { openOutput } from "../framework/output-file.ts";

/** The values of `--trace` and `--path`. */
export interface MoveFileNames {
  readonly trace?: string | undefined;
  readonly path?: string | undefined;
}

/** The files that say how the robots moved. */
export interface MoveFiles {
  /** Takes every entry from the first, with the state that has folded it. */
  add(state: MissionState, entry: Entry): void;
  finish(): void;
}

/** Call it before the mission begins, so that nobody waits for a file that cannot be made. */
export function checkMoveFiles({ trace, path }: MoveFileNames, isFloor: boolean): void {
  if (trace === undefined) return;
  if (isFloor)
    throw new InputError({
      source: "--trace",
      problem: "a trace lists cells, and this is a floor mission",
      advice: "Use --path",
    });
  if (path !== undefined && resolve(path) === resolve(trace))
    throw new InputError({ source: "--path", problem: "--trace writes that file", advice: "Write to another" });
}

/** Nothing if no file is asked for. Unless they are finished before the scope closes, nothing is written. */
export const moveFiles = (
  { trace, path }: MoveFileNames,
  inputs: readonly string[],
): Effect.Effect<MoveFiles | undefined, never, Scope> =>
  Effect.gen(function* () {
    const files: MoveFiles[] = [];
    if (trace !== undefined) files.push(yield* linesFile(trace, inputs, tracer()));
    if (path !== undefined) files.push(yield* linesFile(path, inputs, pathRecorder()));
    if (files.length === 0) return undefined;
    return {
      add: (state, entry) => files.forEach((file) => file.add(state, entry)),
      finish: () => files.forEach((file) => file.finish()),
    };
  });

const linesFile = (
  name: string,
  inputs: readonly string[],
  recordsOf: (state: MissionState, entry: Entry) => readonly unknown[],
): Effect.Effect<MoveFiles, never, Scope> =>
  Effect.gen(function* () {
    const open = Effect.sync(() => openOutput(name, inputs));
    const file = yield* Effect.acquireRelease(open, ({ discard }) => Effect.sync(discard));
    return {
      add: (state, entry) => recordsOf(state, entry).forEach((record) => file.write(`${JSON.stringify(record)}\n`)),
      finish: file.finish,
    };
  });
