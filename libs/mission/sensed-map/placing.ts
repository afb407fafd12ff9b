import { type Area, type Cell, centreOf, contains, inCells, type Point } from "../../core/grid/index.ts";
import { blankSurvey, type Survey } from "./survey.ts";

/** Origins and resolutions are rounded in files, so edges this near, in cells, are one edge. */
const SLACK = 0.02;

/** Where a place given in the cells of `area` lies in the cells of `other`. */
const within = (other: Area, area: Area, cell: Cell): Point => inCells(other, centreOf(area, cell));

/** Whether each cell of one area is a cell of the other, or would be if that went on far enough. */
export function linesUp(area: Area, other: Area): boolean {
  const first = within(other, area, [0, 0]);
  const corners: Cell[] = [
    [0, 0],
    [area.width, 0],
    [0, area.height],
  ];
  return corners.every((corner) => {
    const { x, y } = within(other, area, corner);
    return Math.hypot(x - corner[0] - Math.round(first.x), y - corner[1] - Math.round(first.y)) < SLACK;
  });
}

export function sameGround(area: Area, other: Area): boolean {
  const { x, y } = within(other, area, [0, 0]);
  return area.width === other.width && area.height === other.height && Math.hypot(x, y) < SLACK && linesUp(area, other);
}

/**
 * Lays a survey on another area by world coordinates. A cell is blocked if any hole lies under it, free if all under it
 * is free, and otherwise unknown. Between grids that are turned against each other, the box round the cell counts.
 */
export function placeOn(area: Area, survey: Survey): Survey {
  if (sameGround(area, survey)) return survey;
  const placed = blankSurvey(area);
  const first = within(survey, area, [0, 0]);
  const next = within(survey, area, [1, 0]);
  const [cos, sin] = [next.x - first.x, next.y - first.y];
  const halfBox = (Math.abs(cos) + Math.abs(sin)) * (0.5 - SLACK);
  for (let y = 0, cell = 0; y < area.height; y++)
    for (let x = 0; x < area.width; x++, cell++) {
      const seen = seenIn(survey, first.x + x * cos - y * sin, first.y + x * sin + y * cos, halfBox);
      if (seen === "unknown") continue;
      placed.unknown[cell] = 0;
      placed.blocked[cell] = seen === "hole" ? 1 : 0;
    }
  return placed;
}

function seenIn(survey: Survey, centreX: number, centreY: number, halfBox: number): "free" | "hole" | "unknown" {
  const [left, right] = [Math.round(centreX - halfBox), Math.round(centreX + halfBox)];
  const [bottom, top] = [Math.round(centreY - halfBox), Math.round(centreY + halfBox)];
  let whole = contains(survey, left, bottom) && contains(survey, right, top);
  for (let y = Math.max(bottom, 0); y <= Math.min(top, survey.height - 1); y++)
    for (let x = Math.max(left, 0); x <= Math.min(right, survey.width - 1); x++) {
      const cell = y * survey.width + x;
      if (survey.unknown[cell] === 1) whole = false;
      else if (survey.blocked[cell] === 1) return "hole";
    }
  return whole ? "free" : "unknown";
}
