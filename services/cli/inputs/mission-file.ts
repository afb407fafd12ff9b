import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import * as Schema from "effect/Schema";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import {
  expectedOf,
  isInRange,
  type NumberSetting,
  type Setting,
  SETTINGS,
} from "../../../libs/mission/settings/index.ts";
import { decodeTextLoosely, readBytes } from "../../../libs/storage/read-file/index.ts";
import {
  Cell,
  expecting,
  Name,
  optional,
  PathFile,
  Place,
  readYamlFile,
  whole,
  type YamlFile,
} from "../../../libs/storage/yaml/index.ts";
import { keyOfField } from "../flags/mission.ts";
import type { MissionValues } from "./mission-options.ts";

const Path = Schema.Trim.pipe(Schema.filter((path) => path !== "", expecting("a file")));

const { min: fewestRobots, max: mostRobots } = SETTINGS.robots;

const ListedRobot = Schema.Struct({
  name: Name,
  start: optional(Cell),
  startAt: optional(Place),
  topSpeed: optional(numberOf(SETTINGS.topSpeed)),
  turnRate: optional(numberOf(SETTINGS.turnRate)),
});

/** The keys with a form or a message of their own. */
const OWN_KEYS = {
  name: optional(Name),
  map: optional(Path),
  area: optional(
    Schema.Struct({
      width: whole(1, LIMITS.sideCells),
      height: whole(1, LIMITS.sideCells),
      origin: optional(Schema.Struct({ x: Schema.Finite, y: Schema.Finite, yaw: optional(Schema.Finite) })),
    }),
  ),
  cell: optional(
    Schema.Finite.pipe(
      Schema.filter((side) => isInRange(SETTINGS.cellMetres, side), expecting("a side in metres, above 0")),
    ),
  ),
  real: optional(Schema.Boolean),
  robots: optional(
    Schema.Union(
      whole(fewestRobots, mostRobots),
      Schema.Array(ListedRobot).pipe(
        Schema.filter(
          ({ length }) => isInRange(SETTINGS.robots, length) || `list ${fewestRobots} to ${mostRobots} robots`,
        ),
      ),
    ),
  ),
  keepOut: optional(Schema.Array(Schema.Struct({ name: optional(Name), from: Cell, to: Cell }))),
  strategy: optional(Schema.Trim),
  known: optional(Schema.Union(Path, Schema.Array(Path))),
  path: optional(PathFile),
};

function numberOf(setting: NumberSetting): Schema.Schema<number> {
  return (setting.whole ? Schema.Number : Schema.Finite).pipe(
    Schema.filter((value) => isInRange(setting, value), expecting(expectedOf(setting))),
  );
}

function schemaOf(setting: Setting): Schema.Schema.AnyNoContext {
  if (setting.kind !== "number") return setting.kind === "switch" ? Schema.Boolean : Schema.Trim;
  const number = numberOf(setting);
  return setting.word === undefined ? number : Schema.Union(Schema.Literal(setting.word), number);
}

/** Every other setting that has a flag has a key of the same name. */
const SETTING_KEYS = Object.fromEntries(
  Object.entries(SETTINGS).flatMap(([name, setting]) => {
    const key = keyOfField(name);
    return key === undefined || key in OWN_KEYS ? [] : [[key, optional(schemaOf(setting))]];
  }),
);

type MissionYaml = Schema.Struct.Type<typeof OWN_KEYS> &
  Omit<MissionValues, keyof typeof OWN_KEYS | "start" | "startAt" | "fail">;

const MissionYaml = Schema.Struct({ ...OWN_KEYS, ...SETTING_KEYS }) as unknown as Schema.Schema<MissionYaml, unknown>;

export interface MissionFile extends YamlFile<MissionYaml> {
  readonly refuse: (path: KeyPath, problem: string, advice?: string) => InputError;
  /** Where a path in the file leads. What is no file there, such as a size or a mission's id, stays as written. */
  readonly resolve: (written: string) => string;
}

export type KeyPath = Parameters<YamlFile<unknown>["placeOf"]>[0];

const hasKey = (text: string, keys: string): boolean =>
  new RegExp(`(?:^|[{,])[^\\S\\n]{0,40}["']?(?:${keys})["']?[^\\S\\n]{0,40}:`, "im").test(text);

/** A ROS map is YAML too, so the keys decide. */
export async function isMissionFile(path: string): Promise<boolean> {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > LIMITS.yamlBytes) return false;
    const text = decodeTextLoosely(await readBytes(path), path).replace(/#.*/g, "");
    return hasKey(text, "map|area|robots") && !hasKey(text, "image");
  } catch {
    // The reader of maps says what is wrong with it.
    return false;
  }
}

export async function readMissionFile(source: string): Promise<MissionFile> {
  const { value, placeOf } = await readYamlFile(source, MissionYaml);
  const refuse: MissionFile["refuse"] = (path, problem, advice) =>
    new InputError({ source, place: path.length > 0 ? placeOf(path) : undefined, problem, advice });
  if (value.map === undefined && value.area === undefined)
    throw refuse([], 'it has neither "map" nor "area"', "Add one of them");
  if (value.map !== undefined && value.area !== undefined)
    throw refuse(["area"], "the map gives the area already", 'Keep one of them, or name the map under "known"');
  for (const key of ["robots", "keepOut"] as const) {
    const seen = new Set<string | undefined>();
    (typeof value[key] === "object" ? value[key] : []).forEach(({ name }, index) => {
      if (name !== undefined && seen.has(name)) throw refuse([key, index, "name"], "this name is given twice");
      seen.add(name);
    });
  }
  const resolve = (written: string): string => {
    const paths = [written, written.replaceAll("\\", "/")].map((path) =>
      isAbsolute(path) ? path : join(dirname(source), path),
    );
    return paths.find((path) => existsSync(path)) ?? (/[/\\]|\.[a-z]+$/i.test(written) ? paths[0]! : written);
  };
  return { value, placeOf, refuse, resolve };
}
