import type { Grid, Pose, PoseInFrame, Time } from "@foxglove/schemas";
import { centreOf, type Point } from "../../core/grid/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { surveyOf } from "../../mission/sensed-map/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { tracer } from "../../review/trace/index.ts";

const FRAME = "map";

/** Of `foxglove.NumericType`. */
const [UINT8, INT8] = [1, 2];

/** As in a ROS `OccupancyGrid`. */
const [UNKNOWN, FREE, OCCUPIED] = [-1, 0, 100];

const timeOf = (nanoseconds: bigint): Time => ({
  sec: Number(nanoseconds / 1_000_000_000n),
  nsec: Number(nanoseconds % 1_000_000_000n),
});

const poseOf = ({ x, y }: Point, yaw: number): Pose => ({
  position: { x, y, z: 0 },
  orientation: { x: 0, y: 0, z: Math.sin(yaw / 2), w: Math.cos(yaw / 2) },
});

/** In JSON, bytes are base64. */
export function gridMessage(state: MissionState, nanoseconds: bigint): Omit<Grid, "data"> & { data: string } {
  const { width, cellMetres, origin, blocked, unknown } = surveyOf(state);
  const cells = Buffer.alloc(2 * blocked.length);
  for (let cell = 0; cell < blocked.length; cell++) {
    cells[2 * cell] = unknown[cell] === 1 ? UNKNOWN : blocked[cell] === 1 ? OCCUPIED : FREE;
    cells[2 * cell + 1] = state.covered[cell]!;
  }
  return {
    timestamp: timeOf(nanoseconds),
    frame_id: FRAME,
    pose: poseOf(origin, origin.yaw),
    column_count: width,
    cell_size: { x: cellMetres, y: cellMetres },
    row_stride: 2 * width,
    cell_stride: 2,
    fields: [
      { name: "occupancy", offset: 0, type: INT8 },
      { name: "covered", offset: 1, type: UINT8 },
    ],
    data: cells.toString("base64"),
  };
}

type Poses = (state: MissionState, entry: Entry, nanoseconds: bigint) => { robot: string; message: PoseInFrame }[];

/** The log has no headings, so a robot faces the way that it came. Call the result with every entry. */
export function poseMessages(): Poses {
  const trace = tracer();
  const places = new Map<string, Point>();
  return (state, entry, nanoseconds) =>
    trace(state, entry).flatMap((record) => {
      if (record.type !== "start" && record.type !== "move") return [];
      const { robot, x, y } = record;
      const from = places.get(robot) ?? record;
      places.set(robot, record);
      const pose = poseOf(centreOf(state.area, [x, y]), state.area.origin.yaw + Math.atan2(y - from.y, x - from.x));
      return [{ robot, message: { timestamp: timeOf(nanoseconds), frame_id: FRAME, pose } }];
    });
}
