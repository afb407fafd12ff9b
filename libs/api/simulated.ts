import * as Either from "effect/Either";
import * as ParseResult from "effect/ParseResult";
import * as Schema from "effect/Schema";
import { contains, formatCell, indexOf } from "../core/grid/index.ts";
import { InputError } from "../core/input-error/index.ts";
import { quoted } from "../core/text/index.ts";
import { simulate } from "../deciders/simulation/index.ts";
import { type MissionSpec, placeRobots } from "../mission/opening/index.ts";
import type { MissionState } from "../mission/state/index.ts";
import { type LoadedMap, readMap } from "../storage/map-formats/index.ts";
import { forEachPaced } from "./pacing.ts";
import { plainEvent, plainSummary } from "./plain.ts";
import type { SimulateOptions, Summary, World } from "./types.ts";

const Cell = Schema.Tuple(Schema.Int, Schema.Int);
const Side = Schema.Int.pipe(Schema.positive());

const WorldSchema = Schema.Struct({ width: Side, height: Side, holes: Schema.optional(Schema.Array(Cell)) });

const OptionsSchema = Schema.Struct({
  robots: Schema.optional(Schema.Int),
  starts: Schema.optional(Schema.Array(Cell)),
  strategy: Schema.optional(Schema.Literal("hilbert", "paper", "fast")),
  cellMetres: Schema.optional(Schema.Finite.pipe(Schema.positive())),
  returnToStart: Schema.optional(Schema.Boolean),
  failures: Schema.optional(
    Schema.Array(Schema.Struct({ robot: Schema.String, afterMoves: Schema.Int.pipe(Schema.nonNegative()) })),
  ),
  onEvent: Schema.optional(Schema.instanceOf(Function)),
});

/** Plain JavaScript has no compiler to find a misspelt option. */
function check<Value>(schema: Schema.Schema<Value>, value: unknown, source: string): void {
  const checked = Schema.validateEither(schema, { onExcessProperty: "error" })(value);
  if (Either.isRight(checked)) return;
  const { path, message } = ParseResult.ArrayFormatter.formatErrorSync(checked.left)[0]!;
  throw new InputError({ source: [source, ...path.map(String)].join("."), problem: message });
}

export async function simulated(map: string | World, options: SimulateOptions): Promise<Summary> {
  check(OptionsSchema, options, "options");
  const { cellMetres, strategy = "hilbert", returnToStart = false, failures = [], onEvent } = options;
  const { name, area, grid } = await (typeof map === "string" ? readMap(map, { cellMetres }) : mapOf(map, cellMetres));
  const fleet = placeRobots(grid, { count: options.robots, starts: options.starts });
  const spec: MissionSpec = { name, area, ...fleet, strategy, returnToStart, turnCost: 0, by: "api" };
  const stranger = failures.find(({ robot }) => !fleet.robots.some((placed) => placed.name === robot));
  if (stranger !== undefined)
    throw new InputError({ source: "options.failures", problem: `there is no robot ${quoted(stranger.robot)}` });
  let last: MissionState | undefined;
  await forEachPaced(simulate(grid, spec, { failures }), ({ state, entry }) => {
    last = state;
    // The deciders have yet to read this event, so the caller gets a copy.
    onEvent?.(structuredClone(plainEvent(entry, state.createdAtMs)));
  });
  return plainSummary(last!);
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
