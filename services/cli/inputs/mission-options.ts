import { type FieldNames, InputError, withFieldNames } from "../../../libs/core/input-error/index.ts";
import { type CheckedMission, checkMission, type MissionMap } from "../../../libs/mission/opening/index.ts";
import type { MissionRequest } from "../../../libs/mission/settings/index.ts";
import { FLAG_NAMES, keyOfField, MISSION_FLAGS, MISSION_KEYS, type MissionKey } from "../flags/mission.ts";
import type { ValuesOf } from "../framework/command.ts";
import { flagNameOf } from "../framework/flag.ts";
import { loadKnown } from "./known.ts";
import { operatorName } from "./operator.ts";

/** A mission's settings under the keys of their flags, from the command line or from a file. */
export type MissionValues = Partial<ValuesOf<typeof MISSION_FLAGS>>;

export interface MissionOptions extends MissionValues {
  /** A map, a mission file or a fleet file. */
  readonly map: string;
  readonly data?: string | undefined;
  readonly by?: string | undefined;
}

export interface LoadedMission extends CheckedMission {
  /** Whether the mission file is meant for real robots. */
  readonly real: boolean;
  /** Whether the size of a cell in the world is known, and not assumed. */
  readonly scaled: boolean;
  /** The files that were read, which no output may overwrite. */
  readonly inputs: readonly string[];
  /** Where the file wants the robots' path written. */
  readonly path?: string | undefined;
}

/** A flag that is left out reads as undefined, as false or as an empty list. */
const isGiven = (value: unknown): boolean =>
  value !== undefined && value !== false && !(Array.isArray(value) && value.length === 0);

export const givenValues = (values: MissionValues): MissionValues =>
  Object.fromEntries(MISSION_KEYS.flatMap((key) => (isGiven(values[key]) ? [[key, values[key]]] : [])));

export function refuseFlags(options: MissionValues, keys: readonly MissionKey[], problem: string): void {
  const key = keys.find((key) => isGiven(options[key]));
  if (key !== undefined) throw new InputError({ source: `--${flagNameOf(key)}`, problem });
}

export const refuseSimulationFlags = (options: MissionValues): void =>
  refuseFlags(options, ["fail", "speed", "seed"], "it is for simulated robots, and these are real ones");

/** The values under the names of the request's fields. `known` is left out, since its maps must be read first. */
export const fieldsOf = (values: MissionValues): Omit<MissionRequest, "by" | "known"> =>
  Object.fromEntries(
    MISSION_KEYS.filter((key) => key !== "known").map((key) => [MISSION_FLAGS[key].field, values[key]]),
  );

/** What a mission file or a fleet file adds to the options. */
interface FromFile {
  readonly robotNames?: readonly string[];
  readonly robotSpeeds?: MissionRequest["robotSpeeds"];
  /** The file and line of a field that came from there. Errors name any other field by its flag. */
  readonly originOf?: FieldNames["originOf"];
}

export async function checkOptions(
  map: MissionMap & { readonly placed?: true },
  options: MissionOptions,
  { robotNames, robotSpeeds, originOf }: FromFile = {},
): Promise<CheckedMission> {
  const known = await loadKnown(options.known ?? [], map.area, options.data, {
    isFloor: options.radius !== undefined,
    isPlaced: map.placed,
    pixelsPerCell: map.pixelsPerCell,
    ignoreSpecks: options.ignoreSpecks,
  });
  const request = { ...fieldsOf(options), robotNames, robotSpeeds, known, by: options.by ?? operatorName() };
  const nameOf: FieldNames["nameOf"] = (field) =>
    originOf?.(field) ? `"${keyOfField(field[0]) ?? field[0]}"` : FLAG_NAMES.nameOf(field);
  return withFieldNames({ nameOf, originOf }, () => checkMission(map, request));
}
