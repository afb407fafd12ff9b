import { decodeTextLoosely, readBytes } from "../../../libs/storage/read-file/index.ts";
import { isMissionFile } from "./mission-file.ts";

const PROTOCOL = /(?:^|[{,-])[^\S\n]{0,40}["']?protocol["']?[^\S\n]{0,40}:/im;

/** A mission file has one radius for all. This is one that stands beside a robot's name, between braces or indented. */
const ROBOTS_RADIUS =
  /(?:[-[,]\s{0,40}\{(?:[^{}]{0,400},)?\s{0,40}|^[^\S\n]{0,40}-[^\S\n]{1,40}(?:\w.{0,200}\n[^\S\n]{1,40}){0,20})["']?radius["']?[^\S\n]{0,40}:/im;

/** A fleet file has the look of a mission file, but its robots have keys that those of a mission file lack. */
export async function isFleetFile(path: string): Promise<boolean> {
  if (!(await isMissionFile(path))) return false;
  const text = decodeTextLoosely(await readBytes(path), path).replace(/#.*/g, "");
  return PROTOCOL.test(text) || ROBOTS_RADIUS.test(text.replaceAll("\r", ""));
}
