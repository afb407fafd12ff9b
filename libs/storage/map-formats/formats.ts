import { InputError, type Phrase } from "../../core/input-error/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { printable } from "../../core/text/index.ts";
import { checkFileSize, decodeTextLoosely } from "../read-file/index.ts";
import { decodeImage, hasImageName, isImage } from "./image/decode.ts";
import { type Cells, type LoadedMap, type MapFile, type MapOptions, toLoadedMap } from "./loaded-map.ts";
import { refuseOtherFormats } from "./other-formats.ts";
import { FREE, checkAreaSize, type Reading } from "./raster.ts";
import { classify, PLAIN_IMAGE } from "./ros/occupancy.ts";
import type { FindImage } from "./ros/ros-map.ts";
import { IGNORE_SPECKS } from "./ros/specks.ts";
import { parseDrawing } from "./text/drawing.ts";
import { looksLikeMovingAi, parseMovingAi } from "./text/movingai.ts";
import { looksLikeTable, parseTable } from "./text/table.ts";

async function parseBareImage(file: MapFile, reading: Reading): Promise<Cells> {
  const advice = "Give the image a ROS map YAML with its resolution, so that a cell can span many pixels";
  const image = await decodeImage(file, (size) => checkAreaSize(file.name, size, advice));
  const pixels = classify(image, PLAIN_IMAGE, reading);
  if (!pixels.states.includes(FREE)) {
    throw new InputError({
      source: file.name,
      problem: "no cell is free: every pixel is dark, grey or transparent",
      advice: "Paint the free ground white",
    });
  }
  reading.note("An image has no scale, so each pixel is one cell. If it belongs to a ROS map, give the YAML file.");
  return pixels;
}

/** Content decides before the name does, since files get renamed. */
async function parseCells(file: MapFile, findImage: FindImage, options: MapOptions, reading: Reading): Promise<Cells> {
  if (isImage(file.bytes)) return parseBareImage(file, reading);
  refuseOtherFormats(file);
  if (hasImageName(file.name)) return parseBareImage(file, reading);
  const text = decodeTextLoosely(file.bytes, file.name);
  if (!/\S/.test(text)) {
    throw new InputError({ source: file.name, problem: "the file is empty", advice: "Check that it was saved" });
  }
  const start = text.slice(0, 4096);
  if (looksLikeMovingAi(start)) return parseMovingAi(text, reading);
  if (/\.(ya?ml|json)$/i.test(file.name) || /^(free_thresh|image) *:/im.test(start)) {
    const { parseRosMap } = await import("./ros/ros-map.ts");
    return parseRosMap(file, findImage, options, reading);
  }
  if (/\.[ct]sv$/i.test(file.name) || looksLikeTable(text)) return parseTable(text, reading);
  return parseDrawing(text, reading);
}

export async function loadMap(file: MapFile, findImage: FindImage, options: MapOptions): Promise<LoadedMap> {
  checkFileSize(file.name, file.bytes.length, LIMITS.fileBytes);
  const notes: Phrase[] = [];
  const note = (text: Phrase): void => void notes.push(typeof text === "string" ? printable(text) : text);
  const reading = { source: file.name, note };
  const cells = await parseCells(file, findImage, options, reading);
  if (options.ignoreSpecks && !cells.origin) note(["Only a ROS map has specks, so ", IGNORE_SPECKS, " is not used."]);
  return toLoadedMap(file.name, cells, options, notes);
}
