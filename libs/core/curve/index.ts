export { type AreaCurve, areaCurve, curveOfSquares, equalRuns, type Run } from "./area-curve.ts";
export { cellOfNode, nodeOfCell, type Orientation } from "./curve.ts";
export { firstCellsOfRectangles, rectanglesOf, type Weighted } from "./rectangles.ts";
