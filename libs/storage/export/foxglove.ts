import type { Grid, Pose, PoseInFrame, SceneUpdate, Time } from "@foxglove/schemas";
import { centreOf, type Point } from "../../core/grid/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { surveyOf } from "../../mission/sensed-map/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { knownBox } from "../../review/known-box/index.ts";
import { colourOf } from "../../review/svg-map/index.ts";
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

/** In JSON, bytes are base64. Of a floor, it has the part that is known. */
export function gridMessage(state: MissionState, nanoseconds: bigint): Omit<Grid, "data"> & { data: string } {
  const { area, floor, covered } = state;
  const { cellMetres, origin, blocked, unknown } = surveyOf(state);
  const { left, bottom, width, height } = floor ? knownBox(state, 0) : { ...area, left: 0, bottom: 0 };
  const cells = Buffer.alloc(2 * width * height);
  for (let y = bottom, byte = 0; y < bottom + height; y++)
    for (let cell = y * area.width + left, end = cell + width; cell < end; cell++) {
      cells[byte++] = unknown[cell] === 1 ? UNKNOWN : blocked[cell] === 1 ? OCCUPIED : FREE;
      cells[byte++] = covered[cell]!;
    }
  const corner = floor ? centreOf(area, [left - 0.5, bottom - 0.5]) : origin;
  return {
    timestamp: timeOf(nanoseconds),
    frame_id: FRAME,
    pose: poseOf(corner, origin.yaw),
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

/** The log does not say how tall a robot is. */
const BODY_HEIGHT_METRES = 0.1;

/** A disc as wide as the body, in the robot's colour. Each replaces the one before. */
export function bodyMessage({ timestamp, pose }: PoseInFrame, robotIndex: number, radiusMetres: number): SceneUpdate {
  const channel = (at: number): number =>
    Number((parseInt(colourOf(robotIndex).slice(at, at + 2), 16) / 255).toFixed(2));
  const disc = {
    pose: { ...pose, position: { ...pose.position, z: BODY_HEIGHT_METRES / 2 } },
    size: { x: 2 * radiusMetres, y: 2 * radiusMetres, z: BODY_HEIGHT_METRES },
    bottom_scale: 1,
    top_scale: 1,
    color: { r: channel(1), g: channel(3), b: channel(5), a: 1 },
  };
  const none = { metadata: [], arrows: [], cubes: [], spheres: [], lines: [], triangles: [], texts: [], models: [] };
  const lifetime = timeOf(0n);
  return {
    deletions: [],
    entities: [{ timestamp, frame_id: FRAME, id: "body", lifetime, frame_locked: false, cylinders: [disc], ...none }],
  };
}
