import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { contains, formatCell, indexOf } from "../core/grid/index.ts";
import { type FieldNames, InputError, withFieldNames } from "../core/input-error/index.ts";
import { simulate } from "../deciders/simulation/index.ts";
import { type CheckedMission, checkMission } from "../mission/opening/index.ts";
import type { MissionState } from "../mission/state/index.ts";
import { type LoadedMap, readMap } from "../storage/map-formats/index.ts";
import { forEachPaced } from "./pacing.ts";
import { plainEvent, plainSummary } from "./plain.ts";
import type { SimulateOptions, Summary, World } from "./types.ts";

const Cell = Schema.Tuple(Schema.Int, Schema.Int);
const Side = Schema.Int.pipe(Schema.positive());

const WorldSchema = Schema.Struct({ width: Side, height: Side, holes: Schema.optional(Schema.Array(Cell)) });

/** Only the types are checked here. `checkMission` checks the values. */
const OptionsSchema = Schema.Struct({
  robots: Schema.optional(Schema.Number),
  starts: Schema.optional(Schema.Array(Cell)),
  strategy: Schema.optional(Schema.String),
  cellMetres: Schema.optional(Schema.Number),
  returnToStart: Schema.optional(Schema.Boolean),
  failures: Schema.optional(
    Schema.Array(Schema.Struct({ robot: Schema.String, afterMoves: Schema.Int.pipe(Schema.nonNegative()) })),
  ),
  onEvent: Schema.optional(Schema.instanceOf(Function)),
});

/** An option has the name of the request's field. */
const OPTION_NAMES: FieldNames = { nameOf: ([field]) => `options.${field}` };

/** Plain JavaScript has no compiler to find a misspelt option. */
function check<Value>(schema: Schema.Schema<Value>, value: unknown, source: string): void {
  const checked = Schema.validateEither(schema, { onExcessProperty: "error" })(value);
  if (Either.isRight(checked)) return;
  const { path, message } = ParseResult.ArrayFormatter.formatErrorSync(checked.left)[0]!;
  throw new InputError({ source: [source, ...path.map(String)].join("."), problem: message });
}

export async function simulated(map: string | World, options: SimulateOptions): Promise<Summary> {
  check(OptionsSchema, options, "options");
  const { onEvent } = options;
  const { spec, world, failures } = await withFieldNames(OPTION_NAMES, () => missionOf(map, options));
  let last: MissionState | undefined;
  await forEachPaced(simulate(world, spec, { failures }), ({ state, entry }) => {
    last = state;
    // The deciders have not read this event yet, so the caller gets a copy.
    onEvent?.(structuredClone(plainEvent(entry, state.createdAtMs)));
  });
  return plainSummary(last!);
}

async function missionOf(map: string | World, options: SimulateOptions): Promise<CheckedMission> {
  const { cellMetres } = options;
  const loaded = await (typeof map === "string" ? readMap(map, { cellMetres }) : mapOf(map, cellMetres));
  // The library lets a robot be listed twice, and its last failure counts.
  const failures = [...new Map(options.failures?.map((failure) => [failure.robot, failure])).values()];
  return checkMission(loaded, { ...options, failures, by: "api" });
}

async function mapOf(world: World, cellMetres: number | undefined): Promise<LoadedMap> {
  check(WorldSchema, world, "map");
  const map = await readMap(`${world.width}x${world.height}`, { cellMetres });
  for (const hole of world.holes ?? []) {
    if (!contains(world, ...hole))
      throw new InputError({ source: "map.holes", problem: `${formatCell(hole)} is off the ${map.name} map` });
    map.grid.blocked[indexOf(world, hole)] = 1;
  }
  return map;
}
