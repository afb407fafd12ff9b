import { computed } from "@preact/signals";
import { isDark } from "../frame/theme.ts";

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
const LIGHT = {
  robots: ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#c2b200"],
  unseen: "#e3e7ed",
  sensed: "#ffffff",
  floor: "#ffffff",
  hole: "#222a36",
  prior: "#7d8796",
  /** A floor has no dots to tell unseen from free, so its shades lie further apart. */
  unseenFloor: "#cfd5de",
  priorFree: "#e9edf2",
  missed: "#f2483d",
  ink: "#17202c",
  paper: "#ffffff",
  alarm: "#c8241b",
  lines: "#17202c14",
  dots: "#17202c40",
  curve: "#17202c59",
  /** For 1, 2, 3, and 4 or more visits. */
  heat: ["#bcd9f2", "#fdc863", "#e8682b", "#8f1650"],
};

const DARK: Palette = {
  robots: ["#3d9be0", "#f0ae22", "#1fbf92", "#e08fbd", "#8fd3f7", "#f07830", "#f0e442"],
  unseen: "#0a0e14",
  sensed: "#39434f",
  floor: "#18202b",
  hole: "#b4bdca",
  prior: "#66707e",
  unseenFloor: "#0a0e14",
  priorFree: "#212934",
  missed: "#e5534b",
  ink: "#f2f5f9",
  paper: "#10151d",
  alarm: "#ff6b60",
  lines: "#ffffff12",
  dots: "#ffffff38",
  curve: "#ffffff59",
  heat: ["#1f3c5c", "#9c4a72", "#ef7d45", "#fbe38e"],
};

export type Palette = typeof LIGHT;

export const palette = computed(() => (isDark.value ? DARK : LIGHT));

export const colourOf = ({ robots }: Palette, index: number): string => robots[index % robots.length]!;

/** `base` with a share of `tint`, as a pixel of an image on a little-endian machine. */
export function pixelOf(base: string, tint = base, share = 0): number {
  const channel = (at: number): number =>
    Math.round(parseInt(base.slice(at, at + 2), 16) * (1 - share) + parseInt(tint.slice(at, at + 2), 16) * share);
  return (0xff << 24) | (channel(5) << 16) | (channel(3) << 8) | channel(1);
}

export const cssOf = (pixel: number): string => `rgb(${pixel & 255} ${(pixel >> 8) & 255} ${(pixel >> 16) & 255})`;

/** The three shades that a robot's colour gives to the ground. */
export const shadesOf = (colours: Palette, tint: string): Record<"unseen" | "sensed" | "covered", number> => ({
  unseen: pixelOf(colours.unseen, tint, 0.14),
  sensed: pixelOf(colours.sensed, tint, 0.03),
  covered: pixelOf(colours.floor, tint, 0.48),
});

/** The shades of a floor that is not swept. With a tint, those of a sector. */
export function floorShadesOf(
  colours: Palette,
  tint?: string,
): Record<"unseen" | "priorFree" | "free" | "obstacle" | "priorBlocked" | "wreck" | "missed", number> {
  const tinted = (base: string): number => pixelOf(base, tint, 0.16);
  return {
    unseen: tinted(colours.unseenFloor),
    priorFree: tinted(colours.priorFree),
    free: tinted(colours.sensed),
    obstacle: pixelOf(colours.hole),
    priorBlocked: pixelOf(colours.prior),
    wreck: wreckOf(colours),
    missed: pixelOf(colours.missed),
  };
}

export const wreckOf = (colours: Palette): number => pixelOf(colours.floor, colours.alarm, 0.7);
