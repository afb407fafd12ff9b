import { type Image, WHITE } from "../image/image.ts";
import { BLOCKED, formatCount, FREE, type Raster, type Reading, type Occupancy, UNKNOWN } from "../raster.ts";

/** How shades stand for occupancy, as in map_server. */
export interface Shading {
  readonly mode: "trinary" | "scale" | "raw";
  readonly negate: boolean;
  readonly freeBelow: number;
  readonly occupiedAbove: number;
}

/** The values that the ROS 1 map saver writes. */
export const PLAIN_IMAGE: Shading = { mode: "trinary", negate: false, freeBelow: 0.196, occupiedAbove: 0.65 };

/** Every ROS map saver writes unknown space in this grey, whatever threshold it puts in the YAML. */
const UNKNOWN_GREY = 205;

const inEightBits = (shade: number): number => Math.round((shade * 0xff) / WHITE);

function stateByThresholds(shade: number, { mode, negate, freeBelow, occupiedAbove }: Shading): Occupancy {
  if (mode === "raw") {
    const percent = inEightBits(shade);
    return percent > 100 ? UNKNOWN : percent === 0 || percent / 100 < freeBelow ? FREE : BLOCKED;
  }
  const occupancy = (negate ? shade : WHITE - shade) / WHITE;
  if (occupancy > occupiedAbove) return BLOCKED;
  if (occupancy < freeBelow) return FREE;
  // In scale mode a shade between the thresholds is known, and partly occupied.
  return mode === "scale" ? BLOCKED : UNKNOWN;
}

export function classify({ width, height, shades, transparent }: Image, shading: Shading, reading: Reading): Raster {
  const grey = shading.negate ? 0xff - UNKNOWN_GREY : UNKNOWN_GREY;
  const stateOf = new Uint8Array(WHITE + 1);
  const wronglyFree = new Uint8Array(WHITE + 1);
  for (let shade = 0; shade <= WHITE; shade++) {
    const state = stateByThresholds(shade, shading);
    wronglyFree[shade] = state === FREE && shading.mode !== "raw" && inEightBits(shade) === grey ? 1 : 0;
    stateOf[shade] = wronglyFree[shade] ? UNKNOWN : state;
  }

  const states = new Uint8Array(shades.length);
  let greyPixels = 0;
  let transparentPixels = 0;
  for (let pixel = 0; pixel < shades.length; pixel++) {
    if (transparent?.[pixel]) {
      states[pixel] = UNKNOWN;
      transparentPixels++;
    } else {
      states[pixel] = stateOf[shades[pixel]!]!;
      greyPixels += wronglyFree[shades[pixel]!]!;
    }
  }
  if (greyPixels > 0) {
    const pixels = `Grey ${grey} (${formatCount(greyPixels)} of the pixels)`;
    reading.note(`${pixels} is kept as unknown space, though free_thresh ${shading.freeBelow} would make it free.`);
  }
  if (transparentPixels > 0)
    reading.note(`Transparent pixels (${formatCount(transparentPixels)}) are read as unknown.`);
  return { width, height, states };
}
