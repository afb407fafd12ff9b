import { decodeTextLoosely, readBytes } from "../../../libs/storage/read-file/index.ts";
import { isMissionFile } from "./mission-file.ts";

/** A fleet file has the look of a mission file, with keys that none of those has. */
export async function isFleetFile(path: string): Promise<boolean> {
  if (!(await isMissionFile(path))) return false;
  const text = decodeTextLoosely(await readBytes(path), path).replace(/#.*/g, "");
  return /(?:^|[{,-])[^\S\n]{0,40}["']?(?:protocol|radius)["']?[^\S\n]{0,40}:/im.test(text);
}
