import type { MissionSpec } from "../../../libs/mission/opening/index.ts";

/** Such as `16×16 cells`, or `8×4.5 m` for a floor mission. */
export function extentOf({ area: { width, height, cellMetres }, floor }: Pick<MissionSpec, "area" | "floor">): string {
  if (floor === undefined) return `${width}×${height} cells`;
  return `${[width, height].map((pixels) => Number((pixels * cellMetres).toFixed(2))).join("×")} m`;
}
