import * as Schema from "effect/Schema";
import type { Pose } from "../../../core/grid/index.ts";
import { InputError } from "../../../core/input-error/index.ts";
import { quoted } from "../../../core/text/index.ts";
import { parseYaml } from "../../yaml/index.ts";
import type { MapFile } from "../loaded-map.ts";
import type { Reading } from "../raster.ts";
import { PLAIN_IMAGE, type Shading } from "./occupancy.ts";

const Threshold = Schema.Number.pipe(Schema.between(0, 1));

/** C's printf spells it in these ways, none of which is YAML's `.nan`. */
const PrintedNan = Schema.Literal("nan", "-nan", "-nan(ind)", "-.nan");

const MapYaml = Schema.Struct({
  image: Schema.NonEmptyString,
  resolution: Schema.Finite.pipe(Schema.positive()),
  origin: Schema.Tuple(Schema.Finite, Schema.Finite, Schema.Union(Schema.Number, PrintedNan)),
  negate: Schema.optional(Schema.Union(Schema.Literal(0, 1), Schema.Boolean)),
  occupied_thresh: Schema.optional(Threshold),
  free_thresh: Schema.optional(Threshold),
  mode: Schema.optional(Schema.Literal("trinary", "scale", "raw")),
  /** Not a key of map_server's: an exported map names the cell of its mission. */
  cell_metres: Schema.optional(Schema.Finite.pipe(Schema.positive())),
});

const MOST_KEYS_NOTED = 5;

/** What a map_server YAML file says. */
export interface Description {
  readonly image: string;
  readonly pixelMetres: number;
  readonly cellMetres: number | undefined;
  readonly origin: Pose;
  readonly shading: Shading;
  readonly refuse: (key: keyof typeof MapYaml.Type, problem: string, advice: string) => InputError;
}

export async function parseDescription(file: MapFile, { source, note }: Reading): Promise<Description> {
  let unknownKeys = 0;
  const { value, placeOf } = await parseYaml(file.bytes, MapYaml, source, {
    onUnknownKey: (key, place) => {
      if (unknownKeys++ < MOST_KEYS_NOTED) note(`The key ${quoted(key)} on ${place} is not used.`);
    },
  });
  const refuse: Description["refuse"] = (key, problem, advice) =>
    new InputError({ source, place: placeOf([key]), problem, advice });
  const assume = (key: string, usual: number): number => {
    note(`The file gives no ${key}, so ${usual} is used.`);
    return usual;
  };

  const shading: Shading = {
    mode: value.mode ?? "trinary",
    negate: Boolean(value.negate ?? assume("negate", 0)),
    freeBelow: value.free_thresh ?? assume("free_thresh", PLAIN_IMAGE.freeBelow),
    occupiedAbove: value.occupied_thresh ?? assume("occupied_thresh", PLAIN_IMAGE.occupiedAbove),
  };
  if (shading.freeBelow > shading.occupiedAbove) {
    const problem = `free_thresh ${shading.freeBelow} is above occupied_thresh ${shading.occupiedAbove}`;
    throw refuse("free_thresh", problem, "Check whether they are swapped");
  }
  if (shading.mode === "raw" && shading.negate) note("In raw mode negate is not applied, as in Nav2.");

  const [x, y, writtenYaw] = value.origin;
  const yaw = typeof writtenYaw === "number" ? writtenYaw : NaN;
  if (Math.abs(yaw) === Infinity) throw refuse("origin", "the yaw is infinite", "Give it in radians");
  if (Number.isNaN(yaw)) note("The origin's yaw is not a number (nan), and is read as 0.");
  if (Math.abs(yaw) > 2 * Math.PI + 0.01) note(`The origin's yaw of ${yaw} is read as radians. Is it in degrees?`);

  // Adding 0 turns the -0.000000 that map savers write into the 0 that JSON would make of it.
  const origin = { x: x + 0, y: y + 0, yaw: yaw || 0 };
  return { image: value.image, pixelMetres: value.resolution, cellMetres: value.cell_metres, origin, shading, refuse };
}
