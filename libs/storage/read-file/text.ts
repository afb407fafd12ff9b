import { InputError } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { readBytes } from "./bytes.ts";

/** Stands where bytes were not valid in the file's encoding. */
export const UNREADABLE = "\ufffd";

export const NOT_UTF8 = {
  problem: "a character is not UTF-8, and the file does not say which code page it uses",
  advice: "Save it as UTF-8",
} as const;

export function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero that pads each ASCII character.
  const start = bytes.subarray(0, 512);
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length > start.length / 4;
  return mostlyZero(1) ? "utf-16le" : mostlyZero(0) ? "utf-16be" : "utf-8";
}

/** Text copied out of Markdown may bring its code fence along. The fence's first line stays, empty, for the count. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text)?.[0];
  return opening && text.trimEnd().endsWith("\n```") ? text.trimEnd().slice(opening.length, -3) : text;
}

/**
 * As `decodeText`, but bytes of an unknown code page become U+FFFD. For formats in which they do no harm in a comment
 * or a title, and whose parser refuses them anywhere else.
 */
export function decodeTextLoosely(bytes: Uint8Array, source: string): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0")) {
    throw new InputError({ source, problem: "this is not text in UTF-8 or UTF-16", advice: "Save it as UTF-8 text" });
  }
  // Tools that add a byte-order mark do not always look for one first, and DOS tools end a file with Ctrl-Z.
  const body = text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
  return withoutFence(body.endsWith("\x1a") ? body.slice(0, -1) : body);
}

/** UTF-8 or UTF-16, with or without a byte-order mark, as text whose lines end in `\n`. */
export function decodeText(bytes: Uint8Array, source: string): string {
  const text = decodeTextLoosely(bytes, source);
  const unreadable = text.indexOf(UNREADABLE);
  if (unreadable === -1) return text;
  let line = 1;
  for (let at = 0; at < unreadable; at++) if (text[at] === "\n") line++;
  throw new InputError({ source, place: `line ${line}`, ...NOT_UTF8 });
}

export async function readText(path: string, limitBytes: number = LIMITS.fileBytes): Promise<string> {
  return decodeText(await readBytes(path, limitBytes), path);
}
