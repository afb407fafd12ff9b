import { cellAt, centreOf, formatCell, type Point } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { type Ground, spreadBodies } from "./bodies.ts";
import { type Standing, startPixel } from "./body-starts.ts";
import type { MissionSpec } from "./opening.ts";
import { countOf, defaultRobotName, formatPoint, type Placement } from "./starts.ts";

/** Checks the given starts, or spreads the robots. A start that is a cell stands for that cell's centre. */
export function placeBodies(
  ground: Ground,
  fleet: Placement,
  pixelsPerCell: number,
): Pick<MissionSpec, "robots" | "sectors"> {
  const { area } = ground;
  const { starts = [], startsAt = [], names = [] } = fleet;
  const count = countOf(fleet);
  const nameOf = (index: number): string => names[index] ?? defaultRobotName(index);
  const robotsOn = (cells: readonly number[]): MissionSpec["robots"] =>
    cells.map((cell, index) => ({ name: nameOf(index), start: cellAt(area, cell) }));
  const ofCells = { ...area, cellMetres: area.cellMetres * pixelsPerCell };
  const places: readonly Point[] = starts.length > 0 ? starts.map((cell) => centreOf(ofCells, cell)) : startsAt;
  if (places.length === 0) return { robots: robotsOn(spreadBodies(ground, count)), sectors: "in-order" };

  const placed: (Standing & { cell: number })[] = [];
  for (const [index, place] of places.entries()) {
    const found = startPixel(ground, place, placed, places.slice(index + 1));
    if (typeof found === "number") {
      placed.push({ name: nameOf(index), place, cell: found });
      continue;
    }
    const cell = starts[index];
    const advice = found.instead && `The nearest place that would do is ${formatPoint(found.instead)} in metres`;
    throw new InputError({
      source: [cell ? "starts" : "startsAt", index],
      place: `robot ${nameOf(index)}`,
      problem: `${cell ? `cell ${formatCell(cell)}, at ${formatPoint(place)},` : formatPoint(place)} ${found.fault}`,
      advice: advice && (cell ? [advice, ", which ", ["startsAt", index], " takes"] : advice),
    });
  }
  return { robots: robotsOn(placed.map(({ cell }) => cell)), sectors: "nearest" };
}
