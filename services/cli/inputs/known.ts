import type { Area } from "../../../libs/core/grid/index.ts";
import { InputError, withFieldNames } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import {
  blankSurvey,
  linesUp,
  overlay,
  placeOn,
  sameGround,
  type Survey,
} from "../../../libs/mission/sensed-map/index.ts";
import type { PriorMap } from "../../../libs/mission/state/index.ts";
import { formatM2, squareMetresOf } from "../../../libs/mission/status/index.ts";
import { type MapOptions, readMap } from "../../../libs/storage/map-formats/index.ts";
import { data } from "../flags/common.ts";
import { FLAG_NAMES } from "../flags/mission.ts";
import { tell } from "../framework/streams.ts";
import { inWorldOf, loadSource, surveyOfMap, type SurveySource } from "./surveys.ts";

/** What the mission's own map says of how the others are read. */
interface KnownReading {
  readonly isFloor?: boolean | undefined;
  /** Whether the area's origin is a place in the world, even if it is zero. */
  readonly isPlaced?: boolean | undefined;
  readonly pixelsPerCell?: number | undefined;
  readonly ignoreSpecks?: boolean | undefined;
}

/** What `--known` tells the fleet. Missions are looked up in `dataDir`, or else where other commands keep records. */
export async function loadKnown(
  names: readonly string[],
  area: Area,
  dataDir?: string,
  reading: KnownReading = {},
): Promise<PriorMap | undefined> {
  if (names.length === 0) return undefined;
  const folder = dataDir ?? (process.env[data.variable!] || data.read([], "--data"));
  const sources: SurveySource[] = [];
  const { isFloor, ignoreSpecks } = reading;
  // A ROS map has a scale of its own, which a floor mission keeps. Any other map is read cell for cell.
  const optionsFor = (name: string): MapOptions =>
    isFloor && /\.ya?ml$/i.test(name) ? { cellMetres: undefined, pixels: true, ignoreSpecks } : { ignoreSpecks };
  for (const name of names) sources.push(await loadSource(name, folder, area.cellMetres, optionsFor(name)));
  const known = blankSurvey(area);
  for (const source of oldestFirst(sources)) overlay(known, await placed(source, area, reading));
  return known;
}

/** A map has no date, so it keeps its place among the flags, and only the missions are sorted. */
function oldestFirst(sources: readonly SurveySource[]): SurveySource[] {
  const dated = sources.filter(({ mission }) => mission !== undefined);
  dated.sort((a, b) => a.mission!.startedAtMs - b.mission!.startedAtMs);
  return sources.map((source) => (source.mission === undefined ? source : dated.shift()!));
}

async function placed(source: SurveySource, area: Area, reading: KnownReading): Promise<Survey> {
  const { name, mission } = source;
  if (mission !== undefined && mission.id !== name) tell(`Note on ${printable(name)}: It is mission ${mission.id}.`);
  const survey = inWorld(source, area, reading);
  if (sameGround(area, survey)) return survey;
  if (!source.placed) return placeOn(area, survey);
  const laid = placeOn(area, mission || linesUp(area, survey) ? survey : await cutOnto(area, name, reading));
  const cells = laid.unknown.reduce((sum, isUnknown) => sum + 1 - isUnknown, 0);
  if (cells === 0)
    throw new InputError({
      source: name,
      problem: "by its origin, nothing that it shows lies in the area",
      advice: "Give --known a map or a mission of the same site",
    });
  const shown = reading.isFloor ? formatM2(squareMetresOf(area, cells)) : count(cells, "cell");
  tell(`Note on ${printable(name)}: It is placed by world coordinates, and shows ${shown} of the area.`);
  return laid;
}

function inWorld(source: SurveySource, area: Area, { isFloor, isPlaced, pixelsPerCell = 1 }: KnownReading): Survey {
  const { survey, placed, mission } = source;
  if (placed && isPlaced && (isFloor || mission === undefined)) return survey;
  if (placed || (survey.width === area.width && survey.height === area.height))
    return inWorldOf(area, "the area", source);
  const [width, height] = [area.width / pixelsPerCell, area.height / pixelsPerCell];
  return inWorldOf({ ...area, width, height, cellMetres: area.cellMetres * pixelsPerCell }, "the area", source);
}

/** Straight from a ROS map's pixels. Cells that are cut a second time would thicken every wall. */
const cutOnto = async (onto: Area, name: string, { ignoreSpecks }: KnownReading): Promise<Survey> =>
  surveyOfMap(await withFieldNames(FLAG_NAMES, () => readMap(name, { onto, ignoreSpecks })));
