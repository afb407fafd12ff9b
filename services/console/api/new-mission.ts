import { type CheckedMission, checkMission } from "../../../libs/mission/opening/index.ts";
import { SETTINGS } from "../../../libs/mission/settings/index.ts";
import { gridOfRows } from "./rows.ts";
import type { NewMission } from "./shapes.ts";

/** Who gives an order that names nobody. */
export const DEFAULT_OPERATOR = "console";

export function checkNewMission({ map, seed, by = DEFAULT_OPERATOR, ...request }: NewMission): CheckedMission {
  const grid = gridOfRows(map.rows);
  const { cellMetres, origin = { x: 0, y: 0, yaw: 0 } } = map;
  const area = { width: grid.width, height: grid.height, cellMetres, origin };
  // The route takes a seed of any size. The simulator uses only its low 32 bits.
  const lowBits = seed === undefined ? undefined : seed % (SETTINGS.seed.max + 1);
  return checkMission({ name: request.name, area, grid }, { ...request, seed: lowBits, by });
}
