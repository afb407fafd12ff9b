import { readdir, stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { checkSettings } from "../../mission/settings/index.ts";
import { readBytes } from "../read-file/index.ts";
import { loadMap } from "./formats.ts";
import { fileNameOf, type LoadedMap, type MapOptions, toLoadedMap } from "./loaded-map.ts";
import { parsePlainSize } from "./plain-size.ts";
import type { FindImage } from "./ros/ros-map.ts";
import { findSameName } from "./same-name.ts";

const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );

const imagesFrom =
  (folder: string): FindImage =>
  async (written) => {
    for (const spelling of [written, written.replaceAll("\\", "/")]) {
      const path = isAbsolute(spelling) ? spelling : join(folder, spelling);
      if (await isFile(path)) return { file: { name: path, bytes: await readBytes(path) }, asWritten: true };
    }
    const names = await readdir(folder).catch(() => []);
    const beside = findSameName(fileNameOf(written), names);
    if (beside === undefined) return { names, advice: "Put the image beside the YAML file" };
    const path = join(folder, beside);
    return { file: { name: path, bytes: await readBytes(path) }, asWritten: false };
  };

/** Reads the map in a file, or makes the empty one that a size such as `16x16` stands for. Throws `InputError`. */
export async function readMap(source: string, options: MapOptions = {}): Promise<LoadedMap> {
  checkSettings(options);
  const empty = parsePlainSize(source);
  if (empty !== undefined) return toLoadedMap(`${empty.width}x${empty.height}`, empty, options, []);
  return loadMap({ name: source, bytes: await readBytes(source) }, imagesFrom(dirname(source)), options);
}
