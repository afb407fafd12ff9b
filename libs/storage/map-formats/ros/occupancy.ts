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

/** JPEG scatters that grey by about this much, and one step lighter is already free. */
const LOSSY_SCATTER = 16;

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

export function classify(image: Image, shading: Shading, reading: Reading): Raster {
  const { width, height, shades, lumas, transparent } = image;
  const grey = shading.negate ? 0xff - UNKNOWN_GREY : UNKNOWN_GREY;
  const scatter = image.lossy ? LOSSY_SCATTER : 0;
  const stateOf = new Uint8Array(WHITE + 1);
  const wronglyFree = new Uint8Array(WHITE + 1);
  for (let shade = 0; shade <= WHITE; shade++) {
    stateOf[shade] = stateByThresholds(shade, shading);
    const isGrey = shading.mode !== "raw" && Math.abs(inEightBits(shade) - grey) <= scatter;
    wronglyFree[shade] = stateOf[shade] === FREE && isGrey ? 1 : 0;
  }

  const states = new Uint8Array(shades.length);
  let [greyPixels, colouredPixels, transparentPixels] = [0, 0, 0];
  for (let pixel = 0; pixel < shades.length; pixel++) {
    if (transparent?.[pixel]) {
      states[pixel] = UNKNOWN;
      transparentPixels++;
      continue;
    }
    const shade = shades[pixel]!;
    const byMean = wronglyFree[shade] ? UNKNOWN : stateOf[shade]!;
    const byLuma = lumas ? stateOf[lumas[pixel]!]! : FREE;
    states[pixel] = Math.max(byMean, byLuma);
    greyPixels += wronglyFree[shade]!;
    if (byMean === FREE && byLuma !== FREE) colouredPixels++;
  }

  if (image.hasMorePages) reading.note("The file holds more than one image, and only the first is read.");
  if (greyPixels > 0) {
    const pixels = `Grey ${image.lossy ? `near ${grey}, as JPEG blurs it` : grey} (${formatCount(greyPixels)} of the pixels)`;
    reading.note(`${pixels} is kept as unknown space, though free_thresh ${shading.freeBelow} would make it free.`);
  }
  if (colouredPixels > 0) {
    const pixels = `Some colours (${formatCount(colouredPixels)} of the pixels)`;
    reading.note(
      `${pixels} are free by the mean of their channels but not by their luma, so they are not read as free.`,
    );
  }
  if (transparentPixels > 0)
    reading.note(`Transparent pixels (${formatCount(transparentPixels)}) are read as unknown.`);
  return { width, height, states };
}
