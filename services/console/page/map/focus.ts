import type { Area } from "../../../../libs/core/grid/index.ts";
import type { Box } from "./camera.ts";

const BORDER_METRES = 0.5;

/** What a view of a floor is fitted to. It goes in steps of a metre, so that it does not creep with every scan. */
export function focusOn({ width, height, cellMetres }: Area, { left, bottom, right, top }: Box): Box | undefined {
  if (left > right) return undefined;
  const [step, border] = [Math.ceil(1 / cellMetres), BORDER_METRES / cellMetres];
  const down = (edge: number): number => Math.max(0, Math.floor((edge - border) / step) * step);
  const up = (edge: number, side: number): number => Math.min(side, Math.ceil((edge + border) / step) * step) - 1;
  return { left: down(left), bottom: down(bottom), right: up(right, width), top: up(top, height) };
}
