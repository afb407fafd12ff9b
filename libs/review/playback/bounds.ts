import type { Size } from "../../core/grid/index.ts";

/** The box round some cells, with those on its edges. While it is empty, `left` is greater than `right`. */
export interface Bounds {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export const emptyBounds = (): Bounds => ({ left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity });

export function include(bounds: Bounds, { width }: Size, cell: number): void {
  const x = cell % width;
  const y = (cell - x) / width;
  bounds.left = Math.min(bounds.left, x);
  bounds.right = Math.max(bounds.right, x);
  bounds.bottom = Math.min(bounds.bottom, y);
  bounds.top = Math.max(bounds.top, y);
}
