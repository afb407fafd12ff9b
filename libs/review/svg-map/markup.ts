import type { Cell } from "../../core/grid/index.ts";
import { printable } from "../../core/text/index.ts";
import { INK } from "./palette.ts";

export interface SvgOptions {
  /** Whether to draw the robots' paths. True by default. */
  readonly paths?: boolean;
  /** Cells to draw a ring round. */
  readonly rings?: readonly Cell[];
}

export const MAP_PIXELS = 800;
export const MARGIN_PIXELS = 12;

export const short = (value: number): number => Number(value.toPrecision(5));

/** Text for an element or a quoted attribute, in HTML or XML. XML has no way to write controls or lone surrogates. */
export const escapeMarkup = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const svgDocument = (missionName: string, across: number, down: number, parts: readonly string[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${INK.text}">`,
    `<title>${escapeMarkup(missionName)}: map and paths</title>`,
    `<rect width="${across}" height="${down}" fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
