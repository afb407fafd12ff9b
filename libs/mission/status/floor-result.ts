import { type Area, freeRegions } from "../../core/grid/index.ts";

/** Why floor was missed, with the words that follow an area in a sentence. */
export const WHY_MISSED = {
  "not-reached": "not reached before the end",
  scraps: "in scraps that were not worth the time",
  "behind-robot": "under or behind a robot that is out of service",
  "kept-out": "in, beside or behind keep-out zones",
  "too-narrow": "in or behind gaps too narrow for body and margin",
  "not-joined": "not joined to the robots' floor by any known way",
} as const;

export type WhyMissed = keyof typeof WHY_MISSED;

/** What became of a pixel that is known to be free. */
export type Fate = "swept" | "edge" | WhyMissed;

export interface FloorResult {
  readonly sweptM2: number;
  /** Floor that is known to be free, and was not swept. The largest part comes first. */
  readonly missed: readonly { readonly why: WhyMissed; readonly m2: number }[];
  /** The strip along obstacles and in corners from which body and margin keep the tool. It is not counted as missed. */
  readonly edgeM2: number;
  /** Swept ÷ (swept + missed), or 0 while no floor is known. */
  readonly share: number;
}

/** Rounded to a square millimetre, which removes the noise of floating point. */
export const squareMetresOf = ({ cellMetres }: Pick<Area, "cellMetres">, pixels: number): number =>
  Math.round(pixels * cellMetres * cellMetres * 1e6) / 1e6;

/** The part of the swept area that goes with so many of all the covered pixels. */
export const partOfSwept = ({ sweptM2 }: FloorResult, pixels: number, allPixels: number): number =>
  Math.round((sweptM2 * pixels * 1e6) / Math.max(1, allPixels)) / 1e6;

const LARGEST_SCRAP_M2 = 1;

/** Tells whether a pixel of the due floor that a mission has left is in a piece small enough to be called a scrap. */
export function scrapTest(area: Area, isLeft: (cell: number) => boolean): (cell: number) => boolean {
  const blocked = new Uint8Array(area.width * area.height);
  for (let cell = 0; cell < blocked.length; cell++) blocked[cell] = isLeft(cell) ? 0 : 1;
  const { regionOf, sizes } = freeRegions({ width: area.width, height: area.height, blocked });
  return (cell) => squareMetresOf(area, sizes[regionOf[cell]!]!) <= LARGEST_SCRAP_M2;
}

export function floorResultFrom(area: Pick<Area, "cellMetres">, pixelsOf: (fate: Fate) => number): FloorResult {
  const causes = (Object.keys(WHY_MISSED) as WhyMissed[]).filter((why) => pixelsOf(why) > 0);
  const asked = causes.reduce((sum, why) => sum + pixelsOf(why), pixelsOf("swept"));
  return {
    sweptM2: squareMetresOf(area, pixelsOf("swept")),
    missed: causes.map((why) => ({ why, m2: squareMetresOf(area, pixelsOf(why)) })).sort((a, b) => b.m2 - a.m2),
    edgeM2: squareMetresOf(area, pixelsOf("edge")),
    share: pixelsOf("swept") / Math.max(1, asked),
  };
}

export const missedM2Of = ({ missed }: FloorResult): number => missed.reduce((sum, { m2 }) => sum + m2, 0);
