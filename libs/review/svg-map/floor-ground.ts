import { Barrier, hasEnded, type MissionState } from "../../mission/state/index.ts";
import { type Fate, FATES, fatesOf } from "../../mission/status/index.ts";
import type { Box } from "../known-box/index.ts";
import { short } from "./markup.ts";
import { outlineOf } from "./outlines.ts";
import { colourOf, FLOOR_INK, INK, ROBOT_COLOURS } from "./palette.ts";

/** What a pixel shows. Each robot's colour has a kind of its own, from `swept` up. */
const Kind = { unseen: 0, wall: 1, priorWall: 2, free: 3, missed: 4, outOfReach: 5, swept: 6 } as const;

export const SWEPT_OPACITY = 0.22;

/** Floor that a robot could have swept, as opposed to floor that none could get to. */
export const isInReach = (fate: Fate | undefined): boolean => fate === "scraps" || fate === "not-reached";

/** The floor plan, in pixels from the box's top-left corner. `scale` is the screen's pixels to one of the floor's. */
export function floorGround(state: MissionState, sweepers: Uint16Array, box: Box, scale: number): string[] {
  const { barriers, area } = state;
  const fates = fatesOf(state);
  const kindOfFate = FATES.map((fate) => {
    if (fate === undefined) return Kind.unseen;
    if (fate === "swept" || fate === "edge") return Kind.free;
    return isInReach(fate) ? (hasEnded(state) ? Kind.missed : Kind.free) : Kind.outOfReach;
  });
  const kinds = pixelsOf(area.width, box, (cell) => {
    if ((barriers[cell]! & Barrier.hole) !== 0) return Kind.wall;
    if ((barriers[cell]! & Barrier.prior) !== 0) return Kind.priorWall;
    return sweepers[cell] === 0
      ? kindOfFate[fates[cell]!]!
      : Kind.swept + ((sweepers[cell]! - 1) % ROBOT_COLOURS.length);
  });
  const shape = (name: string, paint: string, data: string): string[] =>
    data === "" ? [] : [`<path class="${name}" ${paint} d="${data}"/>`];
  const only = (kind: number): string => (kinds.includes(kind) ? outlineOf(box, kinds, (other) => other === kind) : "");
  // A laser sees only the face of a wall, which on a large floor is thinner than a pixel of the screen.
  const thickening = Math.max(0, 1.6 / scale - 1).toFixed(2);
  const zones = state.keepOuts.size > 0 && pixelsOf(area.width, box, (cell) => barriers[cell]! & Barrier.keepOut);
  return [
    `<rect width="${box.width}" height="${box.height}" fill="${FLOOR_INK.unseen}"/>`,
    '<g fill-rule="evenodd" stroke-linejoin="round">',
    ...shape(
      "free",
      `fill="${INK.free}"`,
      outlineOf(box, kinds, (kind) => kind >= Kind.free),
    ),
    ...ROBOT_COLOURS.flatMap((_, index) =>
      shape("covered", `fill="${colourOf(index)}" fill-opacity="${SWEPT_OPACITY}"`, only(Kind.swept + index)),
    ),
    ...shape("out-of-reach", `fill="${FLOOR_INK.outOfReach}"`, only(Kind.outOfReach)),
    ...shape("missed", `fill="${FLOOR_INK.missed}"`, only(Kind.missed)),
    ...shape(
      "keep-out",
      `fill="none" stroke="${INK.keepOut}" stroke-width="${short(2 / scale)}" stroke-dasharray="${short(4 / scale)}"`,
      zones ? outlineOf(box, zones, Boolean) : "",
    ),
    ...shape("prior", `fill="${FLOOR_INK.priorWall}"`, only(Kind.priorWall)),
    ...shape("holes", `fill="${INK.hole}" stroke="${INK.hole}" stroke-width="${thickening}"`, only(Kind.wall)),
    "</g>",
  ];
}

function pixelsOf(
  areaWidth: number,
  { left, bottom, width, height }: Box,
  kindOf: (cell: number) => number,
): Uint8Array {
  const kinds = new Uint8Array(width * height);
  for (let y = bottom + height - 1, pixel = 0; y >= bottom; y--)
    for (let x = left; x < left + width; x++) kinds[pixel++] = kindOf(y * areaWidth + x);
  return kinds;
}
