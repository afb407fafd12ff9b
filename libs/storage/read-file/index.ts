export { checkFileSize, readBytes, startOf } from "./bytes.ts";
export { type LineFile, openLines } from "./lines.ts";
export { decodeText, decodeTextLoosely, NOT_UTF8, readText, UNREADABLE } from "./text.ts";
