import type { Area, Size } from "../../../core/grid/index.ts";
import { InputError, type Phrase } from "../../../core/input-error/index.ts";
import { divisionOf } from "../floor-pixels.ts";
import type { MapOptions } from "../loaded-map.ts";
import { CELL_SIZE, checkAreaSize, metres } from "../raster.ts";
import { defaultCellMetres, pixelsPerCell, wholeCells } from "./cell-rule.ts";
import type { Description } from "./description.ts";

/** The area that a ROS map's image is cut onto, and what the user should know of that choice. */
export interface Layout {
  readonly area: Area;
  readonly notes: readonly Phrase[];
}

function stripNotes(pixels: Size, cellPixels: number, pixelMetres: number): string[] {
  const cells = wholeCells(pixels, cellPixels);
  const strips = [
    { edge: "right", pixels: pixels.width - cells.width * cellPixels },
    { edge: "top", pixels: pixels.height - cells.height * cellPixels },
  ]
    .filter((strip) => strip.pixels > 1e-3)
    .map((strip) => `${metres(strip.pixels * pixelMetres)} at the ${strip.edge}`);
  if (strips.length === 0) return [];
  return [`The map is not a whole number of cells across: a strip of ${strips.join(" and ")} is left out.`];
}

function cellsFromCorner(image: Size, description: Description, options: MapOptions, source: string): Layout {
  const { pixelMetres, origin } = description;
  const given = options.cellMetres ?? description.cellMetres;
  const cellMetres = given ?? defaultCellMetres(pixelMetres);
  const cellPixels = pixelsPerCell(cellMetres, pixelMetres);
  const cells = wholeCells(image, cellPixels);
  if (!(cells.width >= 1 && cells.height >= 1)) {
    const extent = `${metres(image.width * pixelMetres)} by ${metres(image.height * pixelMetres)}`;
    const problem = `the map is ${extent}, too small for one cell of ${metres(cellMetres)}`;
    throw new InputError({ source, problem, advice: ["Use a smaller ", CELL_SIZE, ", in metres"] });
  }
  checkAreaSize(source, cells, ["Use a larger ", CELL_SIZE]);
  const assumed = [`Cells are ${metres(cellMetres)} wide. Set `, CELL_SIZE, " to suit your robots."];
  return {
    area: { ...cells, cellMetres, origin },
    notes: [...(given === undefined ? [assumed] : []), ...stripNotes(image, cellPixels, pixelMetres)],
  };
}

function inPixels(area: Area, source: string, advice: string): Area {
  const { width, height, cellMetres } = divisionOf(source, area, area.cellMetres, advice);
  return { width, height, cellMetres, origin: area.origin };
}

/** Needs only the image's size, so that too large an area is refused before the image is decoded. */
export function layoutFor(image: Size, description: Description, options: MapOptions, source: string): Layout {
  const { onto, pixels } = options;
  if (onto) {
    checkAreaSize(source, onto);
    return { area: pixels ? inPixels(onto, source, "Split it into smaller areas") : onto, notes: [] };
  }
  if (!pixels) return cellsFromCorner(image, description, options, source);
  const own = { ...image, cellMetres: description.pixelMetres, origin: description.origin };
  const area = inPixels(own, source, "Check the resolution, or crop the image");
  const unused = [`The map is read in pixels of ${metres(area.cellMetres)}, so `, CELL_SIZE, " is not used."];
  return { area, notes: options.cellMetres === undefined ? [] : [unused] };
}
