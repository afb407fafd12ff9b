import * as Effect from "effect/Effect";
import { InputError } from "../../libs/core/input-error/index.ts";
import { quoted } from "../../libs/core/text/index.ts";
import { PATIENCE, type Patience } from "../../libs/robots/tracking/index.ts";

const VARIABLES: Readonly<Record<keyof Patience, string>> = {
  appearMs: "HFLEET_APPEAR_SECONDS",
  silentMs: "HFLEET_SILENT_SECONDS",
  frozenMs: "HFLEET_FROZEN_SECONDS",
  stuckMs: "HFLEET_STUCK_SECONDS",
  lostMs: "HFLEET_LOST_SECONDS",
};

export function patienceFrom(environment: NodeJS.ProcessEnv): Effect.Effect<Patience, InputError> {
  const patience: Record<keyof Patience, number> = { ...PATIENCE };
  for (const [key, source] of Object.entries(VARIABLES)) {
    const text = environment[source];
    if (!text) continue;
    const seconds = Number(text);
    if (!(seconds >= 1 && seconds < Infinity))
      return Effect.fail(new InputError({ source, problem: `${quoted(text)} is not a number of seconds, 1 or more` }));
    patience[key as keyof Patience] = seconds * 1000;
  }
  return Effect.succeed(patience);
}
