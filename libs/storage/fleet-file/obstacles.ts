import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Area } from "../../core/grid/index.ts";
import { type FieldNames, textOf, withFieldNames } from "../../core/input-error/index.ts";
import { placeOn, type Survey } from "../../mission/sensed-map/index.ts";
import { readMap } from "../map-formats/index.ts";
import type { Refuse } from "./protocols/protocol.ts";

interface Obstacles {
  readonly obstacles: Survey;
  readonly notes: readonly string[];
  readonly files: readonly string[];
}

/** The side of a cell is the only field that a map's reader mentions. */
const KEY_NAMES: FieldNames = { nameOf: () => '"cell" in the fleet file' };

/** A ROS map is laid on the area by world coordinates, and any other cell for cell. What it does not show is blocked. */
export async function readObstacles(
  written: string | undefined,
  area: Area,
  source: string,
  refuse: Refuse,
): Promise<Obstacles> {
  const none = (): Uint8Array => new Uint8Array(area.width * area.height);
  if (written === undefined || written.toLowerCase() === "none")
    return { obstacles: { ...area, blocked: none(), unknown: none() }, notes: [], files: [] };
  const paths = [written, written.replaceAll("\\", "/")].map((path) =>
    isAbsolute(path) ? path : join(dirname(source), path),
  );
  const file = paths.find((path) => existsSync(path));
  if (file === undefined)
    throw refuse(["obstacles"], `there is no file ${paths[0]}`, "Give its path from the fleet file's folder");
  const map = await withFieldNames(KEY_NAMES, () => readMap(file, { cellMetres: area.cellMetres }));
  const { width, height, blocked } = map.grid;
  const found = { notes: map.notes.map((note) => `${map.name}: ${textOf(note, KEY_NAMES)}`), files: [file] };
  if (!map.placed) {
    if (width === area.width && height === area.height)
      return { obstacles: { ...area, blocked, unknown: none() }, ...found };
    const problem = `the map has ${width}×${height} cells, and the area ${area.width}×${area.height}`;
    throw refuse(["obstacles"], problem, "Make them the same, or use a ROS map, which has an origin of its own");
  }
  const laid = placeOn(area, { ...map.area, blocked, unknown: map.unknown ?? new Uint8Array(blocked.length) });
  const barred = laid.blocked.map((isBlocked, cell) => isBlocked | laid.unknown[cell]!);
  if (!barred.includes(0))
    throw refuse(["obstacles"], "by its origin, the map shows no free cell in the area", "Check both origins");
  return { obstacles: { ...area, blocked: barred, unknown: none() }, ...found };
}
