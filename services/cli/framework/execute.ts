import { constants } from "node:os";
import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import type { Subcommand } from "./command.ts";
import { EXIT } from "./failure.ts";
import { print } from "./streams.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a command and prints its outcome. Gives the exit status, or throws what went wrong. */
export async function execute(command: Subcommand, input: Record<string, unknown>): Promise<number> {
  const work = await command.run(input);
  const stop = new AbortController();
  try {
    if (Effect.isEffect(work)) abortOnSignal(stop);
    const outcome = Effect.isEffect(work) ? await outcomeOf(Effect.scoped(work), stop.signal) : work;
    if (input.json === true) print(JSON.stringify(outcome.json));
    else if (outcome.text !== "") print(outcome.text);
    return outcome.failed === true ? EXIT.failure : EXIT.success;
  } catch (error) {
    if (!stop.signal.aborted || !Cause.isInterruptedException(error)) throw error;
    return command.runsUntilStopped === true ? EXIT.success : (stop.signal.reason as number);
  }
}

async function outcomeOf<Value>(effect: Effect.Effect<Value, unknown>, signal: AbortSignal): Promise<Value> {
  const exit = await Effect.runPromiseExit(effect, { signal });
  if (Exit.isSuccess(exit)) return exit.value;
  const error = Cause.squash(exit.cause);
  throw Cause.isUnknownException(error) ? error.error : error;
}

/** npm passes on the Ctrl-C that the terminal has sent already, so a second signal counts only if it comes later. */
const REPEAT_AFTER_MS = 1000;

function abortOnSignal(stop: AbortController): void {
  let firstAtMs: number | undefined;
  for (const signal of SIGNALS)
    process.on(signal, () => {
      const status = 128 + constants.signals[signal];
      firstAtMs ??= performance.now();
      if (performance.now() - firstAtMs > REPEAT_AFTER_MS) process.exit(status);
      stop.abort(status);
    });
}
