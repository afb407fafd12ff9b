import * as Effect from "effect/Effect";
import { InputError } from "../../libs/core/input-error/index.ts";
import { quoted } from "../../libs/core/text/index.ts";
import { DEFAULT_TIMEOUTS, type Timeouts } from "../../libs/robots/tracking/index.ts";

const VARIABLES: Readonly<Record<keyof Timeouts, string>> = {
  appearMs: "HFLEET_APPEAR_SECONDS",
  silentMs: "HFLEET_SILENT_SECONDS",
  frozenMs: "HFLEET_FROZEN_SECONDS",
  stuckMs: "HFLEET_STUCK_SECONDS",
  lostMs: "HFLEET_LOST_SECONDS",
};

export function timeoutsFrom(environment: NodeJS.ProcessEnv): Effect.Effect<Timeouts, InputError> {
  const timeouts: Record<keyof Timeouts, number> = { ...DEFAULT_TIMEOUTS };
  for (const [key, source] of Object.entries(VARIABLES)) {
    const text = environment[source];
    if (!text) continue;
    const seconds = Number(text);
    if (!(seconds >= 1 && seconds < Infinity))
      return Effect.fail(new InputError({ source, problem: `${quoted(text)} is not a number of seconds, 1 or more` }));
    timeouts[key as keyof Timeouts] = seconds * 1000;
  }
  return Effect.succeed(timeouts);
}
