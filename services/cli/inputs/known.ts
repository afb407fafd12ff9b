import type { Area } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { blankSurvey, overlay, placeOn, sameGround, type Survey } from "../../../libs/mission/sensed-map/index.ts";
import type { PriorMap } from "../../../libs/mission/state/index.ts";
import { data } from "../flags/common.ts";
import { tell } from "../framework/streams.ts";
import { inWorldOf, loadSource, type SurveySource } from "./surveys.ts";

/** What `--known` tells the fleet. Missions are looked up in `dataDir`, or else where other commands keep records. */
export async function loadKnown(names: readonly string[], area: Area, dataDir?: string): Promise<PriorMap | undefined> {
  if (names.length === 0) return undefined;
  const folder = dataDir ?? (process.env[data.variable!] || data.read([], "--data"));
  const sources: SurveySource[] = [];
  for (const name of names) sources.push(await loadSource(name, folder, area.cellMetres));
  const known = blankSurvey(area);
  for (const source of oldestFirst(sources)) overlay(known, placed(source, area));
  return known;
}

/** A map has no date, so it keeps its place among the flags, and only the missions are sorted. */
function oldestFirst(sources: readonly SurveySource[]): SurveySource[] {
  const dated = sources.filter(({ mission }) => mission !== undefined);
  dated.sort((a, b) => a.mission!.startedAtMs - b.mission!.startedAtMs);
  return sources.map((source) => (source.mission === undefined ? source : dated.shift()!));
}

function placed(source: SurveySource, area: Area): Survey {
  const { name, mission } = source;
  const survey = inWorldOf(area, "the area", source);
  if (mission !== undefined && mission.id !== name) tell(`Note on ${printable(name)}: It is mission ${mission.id}.`);
  if (sameGround(area, survey)) return survey;
  const laid = placeOn(area, survey);
  const cells = laid.unknown.reduce((sum, isUnknown) => sum + 1 - isUnknown, 0);
  if (cells === 0)
    throw new InputError({
      source: name,
      problem: "by its origin, nothing that it shows lies in the area",
      advice: "Give --known a map or a mission of the same site",
    });
  tell(`Note on ${printable(name)}: It is placed by world coordinates, and shows ${count(cells, "cell")} of the area.`);
  return laid;
}
