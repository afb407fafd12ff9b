import {
  type Cell,
  cellUnder,
  centreOf,
  contains,
  formatCell,
  isFree,
  type Pose,
} from "../../../libs/core/grid/index.ts";
import { distance, sameCell } from "../../../libs/robots/motion/index.ts";
import {
  type DoctorFinding,
  type Fleet,
  type FleetRobot,
  metres,
  startCellOf,
} from "../../../libs/storage/fleet-file/index.ts";

/** pose-ingest accepts 0.3. The rest is left for noise. */
const OFF_CENTRE_CELLS = 0.25;

const at = ({ x, y }: { x: number; y: number }): string => `x ${x.toFixed(2)}, y ${y.toFixed(2)}`;

/** The cell on which a robot stands, and whether it can start there. */
export function placeOf(fleet: Fleet, robot: FleetRobot, pose: Pose): { cell: Cell; finding: DoctorFinding } {
  const { area, obstacles } = fleet;
  const cell = cellUnder(area, pose);
  const start = startCellOf(fleet, robot);
  const centre = centreOf(area, cell);
  const off = distance(pose, centre);
  const stands = `It stands on ${formatCell(cell)}`;
  let fault: string | undefined;
  if (!contains(area, ...cell))
    fault = `It stands at ${at(pose)}, outside the area. Move it, or check the area's origin and the frame of its poses.`;
  else if (start && !sameCell(start, cell))
    fault = `${stands}, and the file starts it on ${formatCell(start)}, at ${at(centreOf(area, start))}.`;
  else if (!isFree(obstacles, ...cell)) fault = `${stands}, where the map has an obstacle.`;
  else if (off > OFF_CENTRE_CELLS * area.cellMetres)
    fault = `${stands}, ${metres(off)} from its centre. Move it to within ${metres(OFF_CENTRE_CELLS * area.cellMetres)} of ${at(centre)}.`;
  const heading = `${stands}, at ${at(pose)}, yaw ${pose.yaw.toFixed(2)}.`;
  return { cell, finding: fault === undefined ? { level: "ok", text: heading } : { level: "error", text: fault } };
}
