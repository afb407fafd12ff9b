import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { contains, formatCell, indexOf } from "../core/grid/index.ts";
import { type FieldNames, InputError, withFieldNames } from "../core/input-error/index.ts";
import { simulate } from "../deciders/simulation/index.ts";
import { type CheckedMission, checkMission } from "../mission/opening/index.ts";
import type { MissionState } from "../mission/state/index.ts";
import { pathRecorder } from "../review/path/index.ts";
import { type LoadedMap, type MapOptions, readMap } from "../storage/map-formats/index.ts";
import { forEachPaced } from "./pacing.ts";
import { plainEvent, plainSummary } from "./plain.ts";
import type { PathRecord, SimulateOptions, Simulation, World } from "./types.ts";

const Cell = Schema.Tuple(Schema.Int, Schema.Int);
const OptionalNumber = Schema.optional(Schema.Number);
const Side = Schema.Int.pipe(Schema.positive());

const WorldSchema = Schema.Struct({ width: Side, height: Side, holes: Schema.optional(Schema.Array(Cell)) });

/** Only the types are checked here. `checkMission` checks the values. */
const OptionsSchema = Schema.Struct({
  robots: OptionalNumber,
  starts: Schema.optional(Schema.Array(Cell)),
  startsAt: Schema.optional(Schema.Array(Schema.Tuple(Schema.Finite, Schema.Finite))),
  strategy: Schema.optional(Schema.String),
  cellMetres: OptionalNumber,
  ignoreSpecks: Schema.optional(Schema.Boolean),
  radiusMetres: OptionalNumber,
  toolMetres: OptionalNumber,
  marginMetres: OptionalNumber,
  senseMetres: OptionalNumber,
  topSpeed: OptionalNumber,
  turnRate: OptionalNumber,
  robotSpeeds: Schema.optional(Schema.Array(Schema.Struct({ topSpeed: OptionalNumber, turnRate: OptionalNumber }))),
  path: Schema.optional(Schema.Boolean),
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

export async function simulated(map: string | World, options: SimulateOptions): Promise<Simulation> {
  check(OptionsSchema, options, "options");
  const { onEvent } = options;
  const { spec, world, failures } = await withFieldNames(OPTION_NAMES, () => missionOf(map, options));
  let last: MissionState | undefined;
  const path: PathRecord[] = [];
  const record = options.path ? pathRecorder() : undefined;
  await forEachPaced(simulate(world, spec, { failures }), ({ state, entry }) => {
    last = state;
    for (const { robot, t, x, y } of record?.(state, entry) ?? []) path.push({ robot, t, x, y });
    // The deciders have not read this event yet, so the caller gets a copy.
    onEvent?.(structuredClone(plainEvent(entry, state.createdAtMs)));
  });
  return { ...plainSummary(last!), ...(record && { path }) };
}

async function missionOf(map: string | World, options: SimulateOptions): Promise<CheckedMission> {
  const { cellMetres, ignoreSpecks, radiusMetres } = options;
  const reading = { cellMetres, ignoreSpecks, pixels: radiusMetres !== undefined };
  const loaded = await (typeof map === "string" ? readMap(map, reading) : mapOf(map, reading));
  // The library lets a robot be listed twice, and its last failure counts.
  const failures = [...new Map(options.failures?.map((failure) => [failure.robot, failure])).values()];
  const startsAt = options.startsAt?.map(([x, y]) => ({ x, y }));
  return checkMission(loaded, { ...options, startsAt, failures, by: "api" });
}

async function mapOf(world: World, reading: MapOptions): Promise<LoadedMap> {
  check(WorldSchema, world, "map");
  const map = await readMap(`${world.width}x${world.height}`, reading);
  const { grid, pixelsPerCell: side = 1 } = map;
  for (const hole of world.holes ?? []) {
    if (!contains(world, ...hole))
      throw new InputError({ source: "map.holes", problem: `${formatCell(hole)} is off the ${map.name} map` });
    for (let row = 0; row < side; row++) {
      const first = indexOf(grid, [hole[0] * side, hole[1] * side + row]);
      grid.blocked.fill(1, first, first + side);
    }
  }
  return map;
}
