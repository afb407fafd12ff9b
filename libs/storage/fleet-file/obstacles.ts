import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Area } from "../../core/grid/index.ts";
import { type FieldNames, textOf, withFieldNames } from "../../core/input-error/index.ts";
import { blankSurvey, placeOn, type Survey } from "../../mission/sensed-map/index.ts";
import { type LoadedMap, readMap } from "../map-formats/index.ts";
import type { Refuse } from "./protocols/protocol.ts";

interface Obstacles {
  readonly obstacles: Survey;
  readonly notes: readonly string[];
  readonly files: readonly string[];
}

/** How the file's map is read. */
interface Wanted {
  /** The mission's, in pixels on a floor. Without it, the map must have a place of its own. */
  readonly area: Area | undefined;
  readonly pixelsPerCell: number;
  readonly isFloor: boolean;
  readonly ignoreSpecks: boolean | undefined;
}

const KEY_NAMES: FieldNames = { nameOf: ([field]) => `"${field === "cellMetres" ? "cell" : field}" in the fleet file` };

/** A ROS map is laid on the area by world coordinates, and any other cell for cell. What it does not show is blocked. */
export async function readObstacles(
  written: string | undefined,
  { area, pixelsPerCell, isFloor, ignoreSpecks }: Wanted,
  source: string,
  refuse: Refuse,
): Promise<Obstacles> {
  const noArea = (): Error =>
    refuse([], 'the key "area" is missing', 'Only a floor mission can take its area from a ROS map under "obstacles"');
  if (written === undefined || written.toLowerCase() === "none") {
    if (area === undefined) throw noArea();
    const clear = blankSurvey(area);
    return {
      obstacles: { ...clear, blocked: clear.blocked.fill(0), unknown: clear.unknown.fill(0) },
      notes: [],
      files: [],
    };
  }
  const paths = [written, written.replaceAll("\\", "/")].map((path) =>
    isAbsolute(path) ? path : join(dirname(source), path),
  );
  const file = paths.find((path) => existsSync(path));
  if (file === undefined)
    throw refuse(["obstacles"], `there is no file ${paths[0]}`, "Give its path from the fleet file's folder");
  const options = { cellMetres: area?.cellMetres, onto: area, pixels: isFloor, ignoreSpecks };
  const map = await withFieldNames(KEY_NAMES, () =>
    readMap(file, options).catch(async (error: unknown) => {
      // Cells that are too large for the map wherever they lie have advice of their own.
      await readMap(file, { ...options, onto: undefined });
      throw error;
    }),
  );
  const found = { notes: map.notes.map((note) => `${map.name}: ${textOf(note, KEY_NAMES)}`), files: [file] };
  if (map.placed) return { obstacles: surveyOn(map.area, map), ...found };
  if (area === undefined) throw noArea();
  const [width, height] = [area.width / pixelsPerCell, area.height / pixelsPerCell];
  if (map.area.width !== width || map.area.height !== height) {
    const problem = `the map has ${map.area.width}×${map.area.height} cells, and the area ${width}×${height}`;
    throw refuse(["obstacles"], problem, "Make them the same, or use a ROS map, which has an origin of its own");
  }
  const ofCells = { ...area, width, height, cellMetres: area.cellMetres * pixelsPerCell };
  return { obstacles: { ...placeOn(area, surveyOn(ofCells, map)), ...area }, ...found };
}

const surveyOn = (area: Area, { grid: { blocked } }: LoadedMap): Survey => ({
  ...area,
  blocked,
  unknown: new Uint8Array(blocked.length),
});
