import type { Area } from "../../../libs/core/grid/index.ts";
import type { MissionSpec } from "../../../libs/mission/opening/index.ts";

/** Such as `8×4.5 m`. */
export const metresOf = ({ width, height, cellMetres }: Area): string =>
  `${[width, height].map((cells) => Number((cells * cellMetres).toFixed(2))).join("×")} m`;

/** Such as `16×16 cells`, or metres for a floor mission. */
export const extentOf = ({ area, floor }: Pick<MissionSpec, "area" | "floor">): string =>
  floor === undefined ? `${area.width}×${area.height} cells` : metresOf(area);
