import { InputError } from "../../core/input-error/index.ts";

/** The database cannot be written at present. Nothing of the failed write is in it, and it can be tried again. */
export class StoreUnavailable extends InputError {}

/** The record has something else at that place. It is never overwritten. */
export class RecordConflict extends InputError {}

export const damaged = (file: string, how: string, place?: string): InputError =>
  new InputError({
    source: file,
    place,
    problem: `the database is damaged (${how})`,
    advice: "Restore it from a copy",
  });

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code);

/** SQLite's error in the user's terms. Any other error is returned as it is. */
function inPlainWords(file: string, error: unknown): unknown {
  const [, kind] = /^SQLITE_([A-Z]+)/.exec(codeOf(error)) ?? [];
  if (kind === undefined) return error;
  const { message } = error as Error;
  const unavailable = (problem: string, advice: string): InputError =>
    new StoreUnavailable({ source: file, problem, advice });
  switch (kind) {
    case "NOTADB":
      return new InputError({ source: file, problem: "it is not a database", advice: "Move it, or change --data" });
    case "BUSY":
    case "LOCKED":
    case "PROTOCOL":
      return unavailable("the database is locked", "End the other program's transaction");
    case "FULL":
      return unavailable("the disk is full", "Make room on it");
    case "IOERR":
    case "NOMEM":
      return unavailable(`the disk or the system failed (${codeOf(error)})`, "Check the disk, its quota and its room");
    case "CANTOPEN":
    case "READONLY":
    case "PERM":
      return new InputError({
        source: file,
        problem: `the database cannot be used (${message})`,
        advice: "Check the rights to it and to its folder",
      });
    default:
      return damaged(file, message);
  }
}

export function withPlainErrors<A>(file: string, act: () => A): A {
  try {
    return act();
  } catch (error) {
    throw inPlainWords(file, error);
  }
}
