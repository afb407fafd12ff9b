import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import * as Schema from "effect/Schema";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { decodeTextLoosely, readBytes } from "../../../libs/storage/read-file/index.ts";
import {
  Cell,
  expecting,
  Name,
  optional,
  readYamlFile,
  whole,
  type YamlFile,
} from "../../../libs/storage/yaml/index.ts";
import { SLOWEST } from "../flags/common.ts";

const Path = Schema.Trim.pipe(Schema.filter((path) => path !== "", expecting("a file")));

const MissionYaml = Schema.Struct({
  name: optional(Name),
  map: optional(Path),
  area: optional(
    Schema.Struct({
      width: whole(1, LIMITS.sideCells),
      height: whole(1, LIMITS.sideCells),
      origin: optional(Schema.Struct({ x: Schema.Finite, y: Schema.Finite, yaw: optional(Schema.Finite) })),
    }),
  ),
  cell: optional(Schema.Finite.pipe(Schema.positive(expecting("a side in metres, above 0")))),
  real: optional(Schema.Boolean),
  robots: optional(
    Schema.Union(
      whole(1, LIMITS.robots),
      Schema.Array(Schema.Struct({ name: Name, start: optional(Cell) })).pipe(
        Schema.filter(({ length }) => (length > 0 && length <= LIMITS.robots) || `list 1 to ${LIMITS.robots} robots`),
      ),
    ),
  ),
  keepOut: optional(Schema.Array(Schema.Struct({ name: optional(Name), from: Cell, to: Cell }))),
  strategy: optional(Schema.Trim),
  known: optional(Schema.Union(Path, Schema.Array(Path))),
  return: optional(Schema.Boolean),
  turnCost: optional(Schema.Finite.pipe(Schema.between(0, 1000, expecting("a number from 0 to 1000")))),
  speed: optional(
    Schema.Union(
      Schema.Literal("max"),
      Schema.Finite.pipe(Schema.greaterThanOrEqualTo(SLOWEST, expecting(`"max" or a number from ${SLOWEST} up`))),
    ),
  ),
  seed: optional(whole(0, 2 ** 32 - 1)),
});

export interface MissionFile {
  readonly value: typeof MissionYaml.Type;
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
  return { value, refuse, resolve };
}
