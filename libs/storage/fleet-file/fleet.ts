import type { Area, Pose } from "../../core/grid/index.ts";
import type { Survey } from "../../mission/sensed-map/index.ts";
import type { FleetRobot, Protocol } from "./protocols/index.ts";
import type { KeyPath, Refuse } from "./protocols/protocol.ts";

export interface Fleet {
  /** The file, as the user named it. */
  readonly source: string;
  readonly area: Area;
  /** On the area. No cell is unknown, and all are free if the file names no map. */
  readonly obstacles: Survey;
  readonly cutCorners: boolean;
  readonly robots: readonly FleetRobot[];
  /** What was assumed or left out, as sentences that the user should see. */
  readonly notes: readonly string[];
  /** The fleet file and its map. */
  readonly inputs: readonly string[];
  /** Such as `line 7, robots[2].start`. */
  readonly placeOf: (path: KeyPath) => string;
  /** An error that names the line of a key. */
  readonly refuse: Refuse;
}

type RobotOn<Name extends Protocol> = Extract<FleetRobot, { protocol: Name }>;

export const robotsOn = <Name extends Protocol>(fleet: Fleet, ...protocols: Name[]): RobotOn<Name>[] =>
  fleet.robots.filter((robot): robot is RobotOn<Name> => (protocols as Protocol[]).includes(robot.protocol));

export interface DoctorFinding {
  /** An error keeps a mission from starting. */
  readonly level: "ok" | "warning" | "error";
  /** One or two sentences: what was found, and what to do about it. */
  readonly text: string;
}

/** What listening to one robot has shown. */
export interface Sighting {
  readonly robot: string;
  /** In the world frame. When there is none, a finding says why. */
  readonly pose?: Pose | undefined;
  readonly findings: readonly DoctorFinding[];
}

/** Listens to a protocol's robots for at most `waitMs`. It moves nothing, leaves nothing open, and never rejects. */
export type Probe = (fleet: Fleet, waitMs: number) => Promise<readonly Sighting[]>;
