import type { Area } from "../../core/grid/index.ts";
import { LIMITS } from "../../core/limits/index.ts";
import { UNSCALED_CELL_METRES } from "../../mission/settings/index.ts";
import { readMap } from "../map-formats/index.ts";
import { ZERO_POSE } from "./fields.ts";
import type { Refuse } from "./protocols/protocol.ts";
import type { FleetYaml } from "./schema.ts";

interface FleetArea {
  /** In pixels on a floor. Nothing if the file leaves it to its map. */
  readonly area: Area | undefined;
  readonly pixelsPerCell: number;
  readonly notes: readonly string[];
}

/** Without `cell`, the file's lengths are metres, and may have fractions. */
export async function areaOf(file: typeof FleetYaml.Type, isFloor: boolean, refuse: Refuse): Promise<FleetArea> {
  const { cell } = file;
  if (file.area === undefined) {
    if (cell !== undefined) throw refuse([], 'the key "area" is missing', 'Give it, or leave out "cell" too');
    return { area: undefined, pixelsPerCell: 1, notes: [] };
  }
  const { origin = ZERO_POSE, ...size } = file.area;
  for (const key of ["width", "height"] as const)
    if (cell !== undefined && !Number.isInteger(size[key]))
      throw refuse(["area", key], `expected a whole number of cells, but found ${size[key]}`);
  const { cellMetres, pixelsPerCell } = await pixelOf(cell ?? UNSCALED_CELL_METRES, isFloor);
  const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.floor(side * pixelsPerCell + 1e-6)));
  if (width! * height! > LIMITS.areaCells || Math.max(width!, height!) > LIMITS.sideCells)
    throw isFloor
      ? refuse(["area"], `it has ${width}×${height} pixels of ${cellMetres} m, which is too many`, "Use a smaller area")
      : refuse(["area"], `it has over ${LIMITS.areaCells} cells`, "Use larger cells, or a smaller area");
  const inMetres = `"area": There is no "cell", so this is a floor mission on ${size.width} m by ${size.height} m.`;
  const area = { width: width!, height: height!, cellMetres, origin };
  return { area, pixelsPerCell, notes: cell === undefined ? [inMetres] : [] };
}

/** A floor's cell is divided as that of any map is. */
async function pixelOf(cellMetres: number, isFloor: boolean): Promise<{ cellMetres: number; pixelsPerCell: number }> {
  const { area } = await readMap("1x1", { cellMetres, pixels: isFloor });
  return { cellMetres: area.cellMetres, pixelsPerCell: area.width };
}
