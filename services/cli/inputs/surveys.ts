import { existsSync } from "node:fs";
import type { Area } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { sameGround, type Survey, surveyOf } from "../../../libs/mission/sensed-map/index.ts";
import type { LoadedMap, MapOptions } from "../../../libs/storage/map-formats/index.ts";
import { openLines, startOf } from "../../../libs/storage/read-file/index.ts";
import { loadMap } from "./load-map.ts";

/** What a mission, an export or a map says of the ground. */
export interface SurveySource {
  /** As the user typed it. */
  readonly name: string;
  readonly survey: Survey;
  /** False for a map whose format has no scale and no origin. */
  readonly placed: boolean;
  /** Whether it is a floor mission, or the export of one. */
  readonly isFloor?: boolean;
  readonly mission?: { readonly id: string; readonly startedAtMs: number };
}

/** A file goes before a mission of the same name. `cellMetres` is for a map that is made of pixels. */
export async function loadSource(
  name: string,
  dataDir: string,
  cellMetres: number | undefined,
  more: MapOptions = {},
): Promise<SurveySource> {
  if (!existsSync(name) && !/^\d+x\d+$/.test(name)) return fromRecord(name, dataDir);
  const exported = await fromExport(name);
  if (exported !== undefined) return exported;
  const map = await loadMap(name, { cellMetres, ...more });
  return { name, survey: surveyOfMap(map), placed: map.placed ?? false };
}

export const surveyOfMap = ({ area, grid, unknown }: LoadedMap): Survey => ({
  ...area,
  ...grid,
  unknown: unknown ?? new Uint8Array(grid.blocked.length),
});

async function fromRecord(name: string, dataDir: string): Promise<SurveySource> {
  const { databaseIn, openReader } = await import("../../../libs/storage/record/index.ts");
  const { finalState } = await import("../../../libs/storage/export/index.ts");
  const file = databaseIn(dataDir);
  if (!existsSync(file)) throw notFound(name, file);
  const reader = openReader(file);
  try {
    if (!reader.missions().some((mission) => mission.id === name || mission.name === name)) throw notFound(name, file);
    const mission = reader.mission(name);
    const state = finalState({ reader, mission });
    return { name, survey: surveyOf(state), placed: true, isFloor: state.floor !== undefined, mission };
  } finally {
    reader.close();
  }
}

function notFound(name: string, database: string): InputError {
  let advice = "Check the path, or see `hfleet missions`";
  try {
    openLines(name).close();
  } catch (error) {
    const { fault } = error as InputError;
    if (fault.advice?.endsWith("?")) advice = fault.advice;
  }
  return new InputError({ source: name, problem: `there is no such file, and no such mission in ${database}`, advice });
}

async function fromExport(name: string): Promise<SurveySource | undefined> {
  // Its ASCII alone reads the same in every encoding.
  const start = startOf(name).replace(/[^ -~]/g, "");
  if (!/\.(jsonl|ndjson)$/i.test(name) && !/^\s*\{\s*"(mission|type)"\s*:/.test(start)) return undefined;
  const { checkExport } = await import("../../../libs/storage/export/index.ts");
  const file = openLines(name);
  try {
    const { head, state } = checkExport(file);
    const mission = { id: head.mission, startedAtMs: head.record.startedAtMs };
    return { name, survey: surveyOf(state), placed: true, isFloor: state.floor !== undefined, mission };
  } finally {
    file.close();
  }
}

const isAtZero = ({ origin }: Area): boolean => origin.x === 0 && origin.y === 0 && origin.yaw === 0;

/** Whether the two are one map, cut into cells of different sizes. A strip of less than a cell may be left out. */
function isRecut(a: Area, b: Area): boolean {
  const slack = Math.max(a.cellMetres, b.cellMetres) * (1 - 1e-6);
  const agree = (side: "width" | "height"): boolean =>
    Math.abs(a[side] * a.cellMetres - b[side] * b.cellMetres) < slack;
  return isAtZero(a) && isAtZero(b) && a.cellMetres !== b.cellMetres && agree("width") && agree("height");
}

const described = ({ width, height, cellMetres, origin }: Area): string =>
  `${width}×${height} cells of ${cellMetres} m from [${origin.x}, ${origin.y}, ${origin.yaw}]`;

/** The source's survey in the world of `area`, which a message calls `areaName`. Refuses one whose place is a guess. */
export function inWorldOf(area: Area, areaName: string, { name, survey, placed }: SurveySource): Survey {
  if (!placed) {
    if (survey.width === area.width && survey.height === area.height)
      return { ...survey, cellMetres: area.cellMetres, origin: area.origin };
    throw new InputError({
      source: name,
      problem: `it has ${survey.width}×${survey.height} cells, but ${areaName} has ${area.width}×${area.height}`,
      advice: "A map without an origin must be of the same area",
    });
  }
  // Every mission on a map without an origin is put at zero, so that place tells nothing about the world.
  if (sameGround(area, survey) || isRecut(area, survey) || !(isAtZero(area) || isAtZero(survey))) return survey;
  throw new InputError({
    source: name,
    problem: `it has ${described(survey)}, but ${areaName} has ${described(area)}, and an origin of zero is no sure place`,
    advice: "Use the same map and --cell for both. A MovingAI file of the same size is taken cell for cell",
  });
}
