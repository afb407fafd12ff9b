import { freeRegions } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { SETTINGS } from "../../../libs/mission/settings/index.ts";
import { drawGrid } from "../../../libs/review/terminal-map/index.ts";
import { formatMovingAi, type LoadedMap } from "../../../libs/storage/map-formats/index.ts";
import type { Outcome } from "../framework/command.ts";
import { openOutput } from "../framework/output-file.ts";
import { loadMissionMap } from "../inputs/load-map.ts";
import { checkOptions, givenValues, type MissionValues } from "../inputs/mission-options.ts";
import { canvasOf, isTerminal } from "../output/canvas.ts";
import { type ShownReach, showReach } from "./show-reach.ts";

interface MapOptions extends MissionValues {
  readonly map: string;
  readonly out: string | undefined;
  readonly json: boolean;
}

export async function showMap(options: MapOptions): Promise<Outcome> {
  const { map: source, out, json } = options;
  // Writing MovingAI text over one of these would destroy a map, perhaps the very image that is being read.
  if (out !== undefined && /\.(ya?ml|pgm|png|bmp|jpe?g|tiff?|csv|db)$/i.test(out))
    throw new InputError({ source: out, problem: "--out writes a MovingAI file", advice: "End its name in .map" });
  const map = await loadMissionMap(source, options);
  const { name, grid, area, unknown: unknownCells, notes } = map;
  const reach = await reachOn(map, options);
  const { sizes } = freeRegions(grid);
  const free = sizes.reduce((sum, size) => sum + size, 0);
  const largestRegion = sizes.reduce((largest, size) => Math.max(largest, size), 0);
  const unknown = unknownCells?.reduce((sum, isUnknown) => sum + isUnknown, 0) ?? 0;
  const blocked = grid.blocked.length - free;
  if (out !== undefined) {
    const file = openOutput(out, [source]);
    try {
      file.write(formatMovingAi(grid));
      file.finish();
    } finally {
      file.discard();
    }
  }
  const { width, height, cellMetres, origin } = area;
  const fitted = canvasOf(process.stdout, 5);
  const canvas = isTerminal(process.stdout) ? fitted : { ...fitted, columns: 2 * width, rows: height };
  const ofGrid = [
    `${printable(name)}: ${width}×${height} cells of ${cellMetres} m, origin [${origin.x}, ${origin.y}, ${origin.yaw}]`,
    `${count(free)} free, ${count(blocked)} blocked${unknown > 0 ? ` (${count(unknown)} of them unknown)` : ""}`,
    ...(sizes.length > 1
      ? [`${count(sizes.length)} separate regions: the largest has ${count(largestRegion, "cell")}`]
      : []),
  ];
  const lines = [
    ...(out === undefined && !json ? (reach?.picture() ?? drawGrid(grid, canvas)) : []),
    ...(reach?.lines ?? ofGrid),
    ...(out === undefined ? [] : [`Written to ${printable(out)}`]),
  ];
  const figures = { name, ...area, free, blocked, unknown, regions: sizes.length, largestRegion, notes, out };
  return { json: { ...figures, floor: reach?.json }, text: lines.join("\n") };
}

/** The sizes and starts are checked as a mission's are. Nothing for a grid. */
async function reachOn(map: LoadedMap, options: MapOptions): Promise<ShownReach | undefined> {
  const given = givenValues(options);
  if ((given.radius ?? given.tool ?? given.margin ?? given.startAt) === undefined) return undefined;
  // The whole map is known here, so the laser's range must limit nothing.
  const sense = given.radius && SETTINGS.senseMetres.max;
  const { spec } = await checkOptions(map, { ...given, map: options.map, robots: given.startAt?.length ?? 1, sense });
  return spec.floor && showReach(map, spec, spec.floor);
}
