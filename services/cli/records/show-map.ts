import { freeRegions } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { drawGrid } from "../../../libs/review/terminal-map/index.ts";
import { formatMovingAi } from "../../../libs/storage/map-formats/index.ts";
import type { Outcome } from "../framework/command.ts";
import { openOutput } from "../framework/output-file.ts";
import { loadMap } from "../inputs/load-map.ts";
import { canvasOf, isTerminal } from "../output/canvas.ts";

interface MapOptions {
  readonly map: string;
  readonly cell: number | undefined;
  readonly out: string | undefined;
  readonly json: boolean;
}

export async function showMap({ map: source, cell, out, json }: MapOptions): Promise<Outcome> {
  // Writing MovingAI text over one of these would destroy a map, perhaps the very image that is being read.
  if (out !== undefined && /\.(ya?ml|pgm|png|bmp|csv|db)$/i.test(out))
    throw new InputError({ source: out, problem: "--out writes a MovingAI file", advice: "End its name in .map" });
  const { name, grid, area, unknown: unknownCells, notes } = await loadMap(source, { cellMetres: cell });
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
  const lines = [
    ...(out === undefined && !json ? drawGrid(grid, canvas) : []),
    `${printable(name)}: ${width}×${height} cells of ${cellMetres} m, origin [${origin.x}, ${origin.y}, ${origin.yaw}]`,
    `${count(free)} free, ${count(blocked)} blocked${unknown > 0 ? ` (${count(unknown)} of them unknown)` : ""}`,
    ...(sizes.length > 1
      ? [`${count(sizes.length)} separate regions: the largest has ${count(largestRegion, "cell")}`]
      : []),
    ...(out === undefined ? [] : [`Written to ${printable(out)}`]),
  ];
  const figures = { name, ...area, free, blocked, unknown, regions: sizes.length, largestRegion, notes, out };
  return { json: figures, text: lines.join("\n") };
}
