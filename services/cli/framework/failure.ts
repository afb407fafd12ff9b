import { InputError } from "../../../libs/core/input-error/index.ts";
import { print, tell } from "./streams.ts";

export const EXIT = { success: 0, failure: 1, badInput: 2 } as const;

/** Says what went wrong, and gives the exit status. */
export function reportFailure(error: unknown, json: boolean): number {
  const message = error instanceof Error ? error.message : String(error);
  const badInput = error instanceof InputError;
  tell(`hfleet: ${message}`);
  if (process.env.HFLEET_DEBUG && error instanceof Error) tell(error.stack ?? "");
  if (json) print(JSON.stringify({ error: { message, ...(badInput ? error.fault : {}) } }));
  return badInput ? EXIT.badInput : EXIT.failure;
}
