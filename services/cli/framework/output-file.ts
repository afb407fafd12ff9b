import { closeSync, openSync, realpathSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { startOf } from "../../../libs/storage/read-file/index.ts";

export interface OutputFile {
  write(data: string | Uint8Array): void;
  /** Puts the file in place of any older one. */
  finish(): void;
  /** Leaves any older file as it was. Harmless after `finish`. */
  discard(): void;
}

const BUFFER_CHARACTERS = 1 << 16;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "it is a folder",
  EACCES: "you have no permission to write there",
  ENOSPC: "the disk is full",
};

/** A file that appears whole or not at all. A pipe or a device is written directly. `inputs` are never overwritten. */
export function openOutput(path: string, inputs: readonly string[] = []): OutputFile {
  const attempt = <Value>(act: () => Value): Value => {
    try {
      return act();
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      throw new InputError({ source: path, problem: `it cannot be written: ${CAUSES[code] ?? code}` });
    }
  };
  const old = statOf(path);
  if (old?.isFile() && inputs.map(statOf).some((input) => input?.ino === old.ino && input.dev === old.dev))
    throw new InputError({ source: path, problem: "this command reads that file", advice: "Write to another" });
  // SQLite takes whatever has the name of a side file for its own, so those names are refused even while unused.
  if (startOf(path.replace(/-(wal|shm|journal)$/, "")).startsWith("SQLite format 3\0"))
    throw new InputError({ source: path, problem: "that file belongs to a database", advice: "Write to another" });
  const direct = path.endsWith("/") || /^\/dev\/(std|fd\/)/.test(path) || (old !== undefined && !old.isFile());
  const target = old === undefined || direct ? path : realpathSync(path);
  const draft = direct ? path : join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.part`);
  let file: number | undefined;
  const opened = (): number => (file ??= openSync(draft, "w", old?.mode));
  let buffered = "";
  const put = (data: string | Uint8Array): void =>
    attempt(() => {
      try {
        writeFileSync(opened(), data);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
      }
    });
  const flush = (): void => {
    put(buffered);
    buffered = "";
  };
  const discard = (): void => {
    if (file !== undefined) closeSync(file);
    file = undefined;
    if (!direct) rmSync(draft, { force: true });
  };
  // A path that cannot be written is refused now, but the draft is removed again, since a long mission may be killed.
  attempt(opened);
  if (!direct) discard();
  return {
    discard,
    write(data) {
      if (typeof data !== "string") return (flush(), put(data));
      if ((buffered += data).length >= BUFFER_CHARACTERS) flush();
    },
    finish() {
      try {
        flush();
        if (!direct) attempt(() => renameSync(draft, target));
      } finally {
        discard();
      }
    },
  };
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
