import type { Area, Pose, Size } from "../../../core/grid/index.ts";
import { BLOCKED, FREE, type Raster, UNKNOWN } from "../raster.ts";

/** In floating point 0.3 / 0.05 is not 6, and a resolution that passed through a 32-bit float is further off still. */
const WHOLE_TOLERANCE = 1e-6;
const EDGE_TOLERANCE_PIXELS = 1e-6;

/** Origins are written with few digits, so two that are meant to line up differ by this much. */
const SHIFT_TOLERANCE_PIXELS = 1e-3;
const TURN_TOLERANCE = 1e-5;

/** About the footprint of a small ground robot. */
const USUAL_CELL_METRES = 0.3;

/** The whole number of pixels that comes nearest to the usual cell. */
export function defaultCellMetres(pixelMetres: number): number {
  const pixels = Math.max(1, Math.round(USUAL_CELL_METRES / pixelMetres + WHOLE_TOLERANCE));
  return Number((pixels * pixelMetres).toPrecision(7));
}

export function pixelsPerCell(cellMetres: number, pixelMetres: number): number {
  const ratio = cellMetres / pixelMetres;
  return Math.abs(ratio - Math.round(ratio)) < WHOLE_TOLERANCE * ratio ? Math.round(ratio) : ratio;
}

/** A partial cell at the top or right edge is dropped. */
export function wholeCells(pixels: Size, cellPixels: number): Size {
  const fit = (side: number): number => Math.floor((side + EDGE_TOLERANCE_PIXELS) / cellPixels);
  return { width: fit(pixels.width), height: fit(pixels.height) };
}

const snapped = (value: number, tolerance: number): number =>
  Math.abs(value - Math.round(value)) < tolerance ? Math.round(value) : value;

/** Where an area lies in an image, in pixels from its bottom-left corner. */
function placeInImage({ origin }: Area, image: Pose, pixelMetres: number): Record<"x" | "y" | "cos" | "sin", number> {
  const [dx, dy] = [(origin.x - image.x) / pixelMetres, (origin.y - image.y) / pixelMetres];
  const turn = origin.yaw - image.yaw;
  const isSquare = Math.abs(Math.sin(2 * turn)) < 2 * TURN_TOLERANCE;
  return {
    x: snapped(dx * Math.cos(image.yaw) + dy * Math.sin(image.yaw), SHIFT_TOLERANCE_PIXELS),
    y: snapped(dy * Math.cos(image.yaw) - dx * Math.sin(image.yaw), SHIFT_TOLERANCE_PIXELS),
    cos: isSquare ? Math.round(Math.cos(turn)) : Math.cos(turn),
    sin: isSquare ? Math.round(Math.sin(turn)) : Math.sin(turn),
  };
}

/** Each cell takes the worst state of the pixels that it overlaps, however little. Beyond the image all is unknown. */
export function layCells(pixels: Raster, pixelMetres: number, origin: Pose, area: Area): Raster {
  const { width, height } = area;
  const { x: startX, y: startY, cos, sin } = placeInImage(area, origin, pixelMetres);
  const side = pixelsPerCell(area.cellMetres, pixelMetres);
  // Two squares overlap unless the direction of one of their sides parts them. These are the reaches along each.
  const spread = Math.abs(cos) + Math.abs(sin);
  const imageReach = (side * spread) / 2 - EDGE_TOLERANCE_PIXELS;
  const areaReach = (side + spread) / 2 - EDGE_TOLERANCE_PIXELS / 2;

  const stateAround = (x: number, y: number): number => {
    const left = Math.floor(x - imageReach);
    const right = Math.ceil(x + imageReach);
    const bottom = Math.floor(y - imageReach);
    const top = Math.ceil(y + imageReach);
    let worst: number = left < 0 || bottom < 0 || right > pixels.width || top > pixels.height ? UNKNOWN : FREE;
    for (let pixelY = Math.max(bottom, 0); pixelY < Math.min(top, pixels.height); pixelY++) {
      const row = (pixels.height - 1 - pixelY) * pixels.width;
      for (let pixelX = Math.max(left, 0), end = Math.min(right, pixels.width); pixelX < end; pixelX++) {
        const state = pixels.states[row + pixelX]!;
        if (state <= worst) continue;
        const dx = pixelX + 0.5 - x;
        const dy = pixelY + 0.5 - y;
        if (Math.abs(dx * cos + dy * sin) >= areaReach || Math.abs(dy * cos - dx * sin) >= areaReach) continue;
        if (state === BLOCKED) return BLOCKED;
        worst = state;
      }
    }
    return worst;
  };

  const states = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = (height - 1 - y) * width;
    const across = (y + 0.5) * side;
    for (let x = 0; x < width; x++) {
      const along = (x + 0.5) * side;
      states[row + x] = stateAround(startX + along * cos - across * sin, startY + along * sin + across * cos);
    }
  }
  return { width, height, states };
}
