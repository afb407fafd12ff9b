import { type Area, centreOf, inCells } from "../../core/grid/index.ts";

/** Areas that are meant to touch may miss that by a rounding error. */
const SLACK_CELLS = 1e-6;

/** Whether two areas share ground in the world frame. Two rectangles are apart when a side of either lies between them. */
export const overlap = (a: Area, b: Area): boolean => !liesBeyondSide(a, b) && !liesBeyondSide(b, a);

function liesBeyondSide(area: Area, other: Area): boolean {
  const corners = [0, other.width]
    .flatMap((x) => [0, other.height].map((y) => centreOf(other, [x - 0.5, y - 0.5])))
    .map((corner) => inCells(area, corner));
  const beyond = (axis: "x" | "y", side: number): boolean =>
    corners.every((corner) => corner[axis] + 0.5 <= SLACK_CELLS) ||
    corners.every((corner) => corner[axis] + 0.5 >= side - SLACK_CELLS);
  return beyond("x", area.width) || beyond("y", area.height);
}
