import * as Effect from "effect/Effect";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import { type ConsoleSettings, openConsole } from "../../console/index.ts";
import type { Work } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";

export function view(settings: ConsoleSettings): Work {
  // A mistyped folder would otherwise look like an empty one.
  openReader(databaseIn(settings.data)).close();
  return Effect.flatMap(openConsole({ ...settings, recordsOnly: true }), ({ url }) => {
    tell(`The console is at ${url} until you press Ctrl-C.`);
    return Effect.never;
  });
}
