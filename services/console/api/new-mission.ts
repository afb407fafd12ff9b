import { type CheckedMission, checkMission } from "../../../libs/mission/opening/index.ts";
import { SETTINGS } from "../../../libs/mission/settings/index.ts";
import { gridOfRows, ZERO_ORIGIN } from "./rows.ts";
import type { GridMap, NewMission, Upload } from "./shapes.ts";

/** Who gives an order that names nobody. */
export const DEFAULT_OPERATOR = "console";

/** A floor mission's map as a drawing, so that coarse cells are divided into pixels as those of any map file are. */
export const uploadOf = ({ rows, cellMetres }: GridMap): Upload => ({
  files: [{ name: "map.txt", base64: btoa(rows.join("\n")) }],
  cellMetres,
  pixels: true,
});

/** `pixels` is what became of `uploadOf` the mission's map. */
export function checkNewMission(wanted: NewMission, pixels?: GridMap): CheckedMission {
  const { map, seed, by = DEFAULT_OPERATOR, ...request } = wanted;
  const { rows, cellMetres } = pixels ?? map;
  const grid = gridOfRows(rows, pixels !== undefined);
  const area = { width: grid.width, height: grid.height, cellMetres, origin: map.origin ?? ZERO_ORIGIN };
  const pixelsPerCell = rows.length / map.rows.length;
  // The route takes a seed of any size. The simulator uses only its low 32 bits.
  const lowBits = seed === undefined ? undefined : seed % (SETTINGS.seed.max + 1);
  return checkMission({ name: request.name, area, grid, pixelsPerCell }, { ...request, seed: lowBits, by });
}
