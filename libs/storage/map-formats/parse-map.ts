import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { checkSettings } from "../../mission/settings/index.ts";
import { loadMap } from "./formats.ts";
import { fileNameOf, type LoadedMap, type MapFile, type MapOptions } from "./loaded-map.ts";
import type { FindImage } from "./ros/ros-map.ts";
import { findSameName } from "./same-name.ts";

function mainFileOf(files: readonly MapFile[]): MapFile {
  const candidates = files.length === 1 ? files : files.filter(({ name }) => /\.ya?ml$/i.test(name));
  if (candidates.length === 1) return candidates[0]!;
  throw new InputError({
    source: "map",
    problem: files.length === 0 ? "no file was given" : `it is not clear which of the ${files.length} files is the map`,
    advice: "Give one map file, or one ROS YAML file with its image",
  });
}

/** Reads a map from files in memory, and never looks at the disk, whatever path they name. Throws `InputError`. */
export async function parseMap(files: readonly MapFile[], options: MapOptions = {}): Promise<LoadedMap> {
  checkSettings(options);
  const main = mainFileOf(files);
  const others = files.filter((file) => file !== main);
  const unused = new Set(others);
  const findImage: FindImage = (written) => {
    const names = others.map(({ name }) => fileNameOf(name));
    const name = findSameName(fileNameOf(written), names);
    if (name === undefined) return Promise.resolve({ names, advice: "Give the image together with the YAML file" });
    const file = others[names.indexOf(name)]!;
    unused.delete(file);
    return Promise.resolve({ file, asWritten: name === written });
  };
  const map = await loadMap(main, findImage, options);
  return { ...map, notes: [...map.notes, ...[...unused].map(({ name }) => `The file ${quoted(name)} is not used.`)] };
}
