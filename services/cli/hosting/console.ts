import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { type ConsoleSettings, type OpenConsole, openConsole } from "../../console/index.ts";

/** Open it before the broker, so that the page can say when that is out of reach. */
export const consoleUntilStopped = (settings: ConsoleSettings): Effect.Effect<OpenConsole, Error, Scope> =>
  Effect.tap(openConsole(settings), ({ url }) => Effect.logInfo(`The console is at ${url}`));

/** Always on loopback. A run goes on without it, unless a port was asked for. */
export function consoleOfRun(
  data: string,
  port: number | undefined,
): Effect.Effect<OpenConsole | undefined, Error, Scope> {
  const { HFLEET_OPERATOR_TOKEN: operator, HFLEET_VIEWER_TOKEN: viewer } = process.env;
  const opened = openConsole({ data, port, operatorToken: operator || undefined, viewerToken: viewer || undefined });
  if (port !== undefined) return opened;
  return Effect.catchAll(opened, ({ message }) => Effect.as(Effect.logWarning(`No console: ${message}`), undefined));
}
