import type { Area, Size } from "../../../core/grid/index.ts";
import { InputError } from "../../../core/input-error/index.ts";
import { quoted } from "../../../core/text/index.ts";
import { decodeImage } from "../image/decode.ts";
import { type Cells, fileNameOf, type MapFile, type MapOptions } from "../loaded-map.ts";
import { CELL_SIZE, FREE, metres, type Raster, type Reading } from "../raster.ts";
import { layCells } from "./cell-rule.ts";
import { type Description, parseDescription } from "./description.ts";
import { imageMeant } from "./image-hint.ts";
import { type Layout, layoutFor } from "./layout.ts";
import { classify } from "./occupancy.ts";
import { costOfSpecks, findSpecks, IGNORE_SPECKS, specksIgnored, withoutSpecks } from "./specks.ts";

/** Looks for the image that a YAML file names. Without it, gives the names that are there, and what to do. */
export type FindImage = (
  written: string,
) => Promise<{ file: MapFile; asWritten: boolean } | { names: readonly string[]; advice: string }>;

async function imageOf({ image, refuse }: Description, findImage: FindImage, reading: Reading): Promise<MapFile> {
  const found = await findImage(image);
  if ("file" in found) {
    const used = quoted(fileNameOf(found.file.name));
    if (!found.asWritten)
      reading.note(`The image ${quoted(image)} was not found, so ${used} beside the YAML file is used.`);
    return found.file;
  }
  const meant = imageMeant(image, reading.source, found.names);
  throw refuse(
    "image",
    `the image ${quoted(image)} was not found`,
    meant ? `Did you mean ${quoted(meant)}?` : found.advice,
  );
}

function noFreePixel({ shading, refuse }: Description): InputError {
  if (shading.mode === "raw") {
    const problem = "no cell is free: in raw mode a pixel's value is its occupancy, and none is near 0";
    return refuse("mode", problem, 'If white means free, set "mode: trinary"');
  }
  if (shading.freeBelow === 0) {
    const problem = `no cell is free: with free_thresh 0 in ${shading.mode} mode, no pixel counts as free`;
    return refuse("free_thresh", problem, "This looks like a speed or keep-out mask. Give the map that it belongs to");
  }
  const problem = `no cell is free: no opaque pixel is ${shading.negate ? "dark" : "light"} enough for free_thresh ${shading.freeBelow}`;
  return refuse("image", problem, "Check the image, negate and free_thresh");
}

function noFreeCell({ cellMetres }: Area, { onto }: MapOptions, source: string): InputError {
  if (onto) {
    const problem = "by its origin, the map shows no free cell in the area";
    return new InputError({ source, problem, advice: "Check both origins" });
  }
  const problem = `no cell is free: each cell of ${metres(cellMetres)} holds an occupied or unknown pixel`;
  return new InputError({ source, problem, advice: ["Use a smaller ", CELL_SIZE, ", or check negate"] });
}

export async function parseRosMap(
  file: MapFile,
  findImage: FindImage,
  options: MapOptions,
  reading: Reading,
): Promise<Cells> {
  const { source } = reading;
  const description = await parseDescription(file, reading);
  const { pixelMetres, origin, shading } = description;
  const layoutOf = (size: Size): Layout => layoutFor(size, description, options, source);
  const image = await decodeImage(await imageOf(description, findImage, reading), layoutOf);
  const pixels = classify(image, shading, reading);
  if (!pixels.states.includes(FREE)) throw noFreePixel(description);
  const { area, notes } = layoutOf(image);
  const lay = (raster: Raster): Raster => layCells(raster, pixelMetres, origin, area);
  const specks = findSpecks(pixels, pixelMetres);
  const cleared = lay(withoutSpecks(pixels, specks));
  if (!cleared.states.includes(FREE)) throw noFreeCell(area, options, source);
  const cells = options.ignoreSpecks || specks.length === 0 ? cleared : lay(pixels);
  if (!cells.states.includes(FREE)) {
    const problem = `no cell is free: each cell of ${metres(area.cellMetres)} that would be holds a speck of unknown`;
    throw new InputError({ source, problem, advice: ["If nothing stands there, set ", IGNORE_SPECKS] });
  }
  notes.forEach(reading.note);
  if (specks.length > 0) {
    const note = options.ignoreSpecks
      ? specksIgnored(specks.length)
      : costOfSpecks(specks.length, cells, cleared, options.pixels ?? false);
    if (note) reading.note(note);
  }
  const divided = options.pixels && options.onto && { pixelsPerCell: area.width / options.onto.width };
  return { ...cells, ...divided, cellMetres: area.cellMetres, origin: area.origin };
}
