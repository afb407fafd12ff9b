import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError, suggest } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";

export function checkFileSize(source: string, sizeBytes: number, limitBytes: number): void {
  if (sizeBytes <= limitBytes) return;
  throw new InputError({
    source,
    problem: `the file is larger than the limit of ${limitBytes / 1024 / 1024} MiB`,
    advice: "Check that it is the file you meant",
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function unreadable(path: string, error: NodeJS.ErrnoException): InputError {
  const refuse = (problem: string, advice: string): InputError => new InputError({ source: path, problem, advice });
  switch (error.code) {
    case "ENOENT":
    case "ENOTDIR": {
      const others = namesIn(dirname(path)).filter((name) => name !== basename(path));
      const meant = suggest(basename(path), others);
      return refuse("there is no such file", meant ? `Did you mean ${join(dirname(path), meant)}?` : "Check the path");
    }
    case "EISDIR":
      return refuse("this is a folder", "Name a file in it");
    case "EACCES":
    case "EPERM":
      return refuse("you have no permission to read it", "Check its owner and mode");
    default:
      return refuse(`it cannot be read (${error.code ?? error.message})`, "Check the path");
  }
}

/** A file's first bytes, one to a character. Empty if it cannot be read, and for a pipe, which would lose them. */
export function startOf(path: string): string {
  const start = Buffer.alloc(256);
  let file: number | undefined;
  try {
    if (!statSync(path).isFile()) return "";
    file = openSync(path, "r");
    return start.toString("latin1", 0, readSync(file, start));
  } catch {
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Reads a file or a pipe, and stops at the limit. */
export async function readBytes(path: string, limitBytes: number = LIMITS.fileBytes): Promise<Uint8Array> {
  try {
    const file = await open(path);
    try {
      const stats = await file.stat();
      checkFileSize(path, stats.size, limitBytes);
      if (stats.isFile()) return await file.readFile();
      // A pipe does not say how long it is.
      const chunks: Buffer[] = [];
      let sizeBytes = 0;
      for await (const chunk of file.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
        checkFileSize(path, (sizeBytes += chunk.length), limitBytes);
        chunks.push(chunk);
      }
      return Buffer.concat(chunks);
    } finally {
      await file.close();
    }
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(path, error as NodeJS.ErrnoException);
  }
}
