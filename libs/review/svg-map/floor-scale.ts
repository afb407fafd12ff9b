import type { Area } from "../../core/grid/index.ts";
import type { Box } from "../known-box/index.ts";
import { short } from "./markup.ts";
import { INK } from "./palette.ts";

/** The least of 1, 2 or 5 times a power of ten that is no less than `metres`. */
function roundLength(metres: number): number {
  const power = 10 ** Math.floor(Math.log10(metres));
  return short([1, 2, 5, 10].map((factor) => factor * power).find((length) => length >= metres)!);
}

/** World coordinates along two sides of the picture. On a map that is turned, no side has one coordinate. */
export function floorAxes({ cellMetres, origin }: Area, box: Box, scale: number): string[] {
  if (origin.yaw !== 0) return [];
  const perMetre = scale / cellMetres;
  const every = roundLength(60 / perMetre);
  const ticks = (from: number, cells: number): [metres: number, at: number][] => {
    const first = Math.ceil(from / every);
    const length = Math.floor((from + cells * cellMetres) / every) - first + 1;
    return Array.from({ length }, (_, index) => (first + index) * every).map((at) => [
      Number(at.toFixed(6)),
      (at - from) * perMetre,
    ]);
  };
  const across = ticks(origin.x + box.left * cellMetres, box.width);
  const up = ticks(origin.y + box.bottom * cellMetres, box.height);
  const foot = box.height * scale;
  const strokes = [
    ...across.map(([, x]) => `M${short(x)} ${short(foot)}v4`),
    ...up.map(([, y]) => `M0 ${short(foot - y)}h-4`),
  ];
  return [
    `<path stroke="${INK.rule}" d="${strokes.join("")}"/>`,
    `<g font-size="11" fill="${INK.softText}">`,
    ...across.map(
      ([metres, x]) => `<text x="${short(x)}" y="${short(foot + 16)}" text-anchor="middle">${metres}</text>`,
    ),
    ...up.map(([metres, y]) => `<text x="-7" y="${short(foot - y + 4)}" text-anchor="end">${metres}</text>`),
    "</g>",
  ];
}

/** It ends at x = 0. On a map that is turned, an arrow before it shows the world's x axis. */
export function scaleBar({ cellMetres, origin }: Area, scale: number): string {
  const metres = roundLength((50 * cellMetres) / scale);
  const length = short((metres * scale) / cellMetres);
  const bar = `<path class="scale" d="M0-9v6h${-length}v-6" fill="none" stroke="${INK.text}" stroke-width="1.5"/><text x="${short(-length - 6)}" text-anchor="end">${metres} m</text>`;
  if (origin.yaw === 0) return bar;
  const arrow = `<path transform="rotate(${short((origin.yaw * 180) / Math.PI)})" d="M-9 0H9M4-4L9 0L4 4" fill="none" stroke="${INK.text}" stroke-width="1.5"/>`;
  return `${bar}<g transform="translate(${short(-length - 70)} -5)">${arrow}<text x="-14" y="5" text-anchor="end">x</text></g>`;
}
