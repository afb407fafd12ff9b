export { type Area, cellUnder, centreOf, inCells, type Point, type Pose } from "./area.ts";
export { grid } from "./drawing.ts";
export {
  areNeighbours,
  type Cell,
  cellAt,
  contains,
  directionOf,
  eachBeside,
  emptyGrid,
  formatCell,
  type Grid,
  indexOf,
  isFree,
  liesBetween,
  NEIGHBOURS,
  sideCells,
  type Size,
} from "./grid.ts";
export { freeRegions, type Regions } from "./regions.ts";
