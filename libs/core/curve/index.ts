export { type AreaCurve, areaCurve, curveOfSquares, equalRuns, type Run } from "./area-curve.ts";
export { cellOfNode, nodeOfCell, type Orientation } from "./curve.ts";
