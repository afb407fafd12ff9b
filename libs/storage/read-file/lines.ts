import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../core/input-error/index.ts";
import { unreadable } from "./bytes.ts";
import { encodingOf } from "./text.ts";

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly text: string;
}

/** A text file of any length, in UTF-8 or UTF-16. Bytes that are neither become U+FFFD. */
export interface LineFile {
  readonly path: string;
  /** From the first line, each time. */
  lines(): Generator<Line>;
  close(): void;
}

const BLOCK_BYTES = 1 << 18;
const LINE_MIB = 64;

export function openLines(path: string): LineFile {
  const attempt = <Value>(act: () => Value): Value => {
    try {
      return act();
    } catch (error) {
      throw unreadable(path, error as NodeJS.ErrnoException);
    }
  };
  const opened = attempt(() => openSync(path, "r"));
  const file = fstatSync(opened).isFile() ? opened : attempt(() => copiedToFile(opened));
  const block = Buffer.alloc(BLOCK_BYTES);
  const blockAt = (position: number): Uint8Array =>
    block.subarray(
      0,
      attempt(() => readSync(file, block, 0, BLOCK_BYTES, position)),
    );
  return { path, lines: () => linesOf(path, blockAt), close: () => closeSync(file) };
}

/** A pipe can be read only once, so it goes into a file that has no name and is gone when it is closed. */
function copiedToFile(pipe: number): number {
  const folder = mkdtempSync(join(tmpdir(), "hfleet-"));
  const copy = openSync(join(folder, "spool"), "w+");
  rmSync(folder, { recursive: true });
  const block = Buffer.alloc(BLOCK_BYTES);
  try {
    for (let length; (length = readSync(pipe, block)) > 0;) writeFileSync(copy, block.subarray(0, length));
    return copy;
  } catch (error) {
    closeSync(copy);
    throw error;
  } finally {
    closeSync(pipe);
  }
}

function* linesOf(source: string, blockAt: (position: number) => Uint8Array): Generator<Line> {
  const decoder = new TextDecoder(encodingOf(blockAt(0)));
  let number = 0;
  let begun = "";
  let afterReturn = false;
  const line = (text: string): Line => ({ number: ++number, text: number === 1 ? text.replace(/^\ufeff+/, "") : text });
  for (let position = 0, bytes; (bytes = blockAt(position)).length > 0; position += bytes.length) {
    const text = decoder.decode(bytes, { stream: true });
    const [first, ...others] = (afterReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    begun += first;
    if (begun.length > LINE_MIB << 20)
      throw new InputError({ source, place: `line ${number + 1}`, problem: `the line is over ${LINE_MIB} MiB long` });
    for (const next of others) {
      yield line(begun);
      begun = next;
    }
  }
  begun += decoder.decode();
  // DOS tools end a file with Ctrl-Z.
  if (begun !== "" && begun !== "\x1a") yield line(begun);
}
