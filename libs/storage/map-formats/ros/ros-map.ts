import type { Size } from "../../../core/grid/index.ts";
import { InputError, suggest } from "../../../core/input-error/index.ts";
import { quoted } from "../../../core/text/index.ts";
import { decodeImage } from "../image/decode.ts";
import { type Cells, fileNameOf, type MapFile, type MapOptions } from "../loaded-map.ts";
import { CELL_SIZE, checkAreaSize, FREE, type Reading } from "../raster.ts";
import { defaultCellMetres, layCells, pixelsPerCell, wholeCells } from "./cell-rule.ts";
import { type Description, parseDescription } from "./description.ts";
import { classify } from "./occupancy.ts";

/** Looks for the image that a YAML file names. Without it, gives the names that are there, and what to do. */
export type FindImage = (
  written: string,
) => Promise<{ file: MapFile; asWritten: boolean } | { names: readonly string[]; advice: string }>;

const metres = (length: number): string => `${Number(length.toPrecision(4))} m`;

async function imageOf({ image, refuse }: Description, findImage: FindImage, reading: Reading): Promise<MapFile> {
  const found = await findImage(image);
  if ("file" in found) {
    const used = quoted(fileNameOf(found.file.name));
    if (!found.asWritten)
      reading.note(`The image ${quoted(image)} was not found, so ${used} beside the YAML file is used.`);
    return found.file;
  }
  const images = found.names.filter((name) => !/\.ya?ml$/i.test(name));
  const meant = suggest(fileNameOf(image), images);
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

function noteStrips(pixels: Size, cellPixels: number, pixelMetres: number, reading: Reading): void {
  const cells = wholeCells(pixels, cellPixels);
  const strips = [
    { edge: "right", pixels: pixels.width - cells.width * cellPixels },
    { edge: "top", pixels: pixels.height - cells.height * cellPixels },
  ]
    .filter((strip) => strip.pixels > 1e-3)
    .map((strip) => `${metres(strip.pixels * pixelMetres)} at the ${strip.edge}`);
  if (strips.length === 0) return;
  reading.note(`The map is not a whole number of cells across: a strip of ${strips.join(" and ")} is left out.`);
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
  const givenCellMetres = options.cellMetres ?? description.cellMetres;
  const cellMetres = givenCellMetres ?? defaultCellMetres(pixelMetres);
  const cellPixels = pixelsPerCell(cellMetres, pixelMetres);

  const image = await decodeImage(await imageOf(description, findImage, reading), (size) => {
    const cells = wholeCells(size, cellPixels);
    if (!(cells.width >= 1 && cells.height >= 1)) {
      const extent = `${metres(size.width * pixelMetres)} by ${metres(size.height * pixelMetres)}`;
      const problem = `the map is ${extent}, too small for one cell of ${metres(cellMetres)}`;
      throw new InputError({ source, problem, advice: ["Use a smaller ", CELL_SIZE, ", in metres"] });
    }
    checkAreaSize(source, cells, ["Use a larger ", CELL_SIZE]);
  });
  const pixels = classify(image, shading, reading);
  if (!pixels.states.includes(FREE)) throw noFreePixel(description);
  const cells = layCells(pixels, cellPixels);
  if (!cells.states.includes(FREE)) {
    const problem = `no cell is free: each cell of ${metres(cellMetres)} holds an occupied or unknown pixel`;
    throw new InputError({ source, problem, advice: ["Use a smaller ", CELL_SIZE, ", or check negate"] });
  }
  if (givenCellMetres === undefined)
    reading.note([`Cells are ${metres(cellMetres)} wide. Set `, CELL_SIZE, " to suit your robots."]);
  noteStrips(pixels, cellPixels, pixelMetres, reading);
  return { ...cells, cellMetres, origin };
}
