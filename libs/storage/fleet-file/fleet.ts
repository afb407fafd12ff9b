import type { Area, Pose } from "../../core/grid/index.ts";
import type { Survey } from "../../mission/sensed-map/index.ts";
import type { FLOOR_SETTINGS, MissionRequest } from "../../mission/settings/index.ts";
import type { FleetRobot, Protocol } from "./protocols/index.ts";
import type { KeyPath, Refuse } from "./protocols/protocol.ts";

/** What the command line says of a fleet's mission. A radius or a tool makes it a floor mission. */
export interface FleetOptions {
  readonly radiusMetres?: number | undefined;
  readonly toolMetres?: number | undefined;
  readonly ignoreSpecks?: boolean | undefined;
}

/** As the file gives it. The radius is the largest robot's, or 0 if only the options have one. */
export type FleetFloor = Pick<MissionRequest, (typeof FLOOR_SETTINGS)[number]> & { readonly radiusMetres: number };

export interface Fleet {
  /** The file, as the user named it. */
  readonly source: string;
  /** Nothing for a grid mission. */
  readonly floor: FleetFloor | undefined;
  /** On a floor its cells are pixels, and so many of them lie along one of the file's cells. */
  readonly area: Area;
  readonly pixelsPerCell: number;
  /** On the area. No cell is unknown, and all are free if the file names no map. */
  readonly obstacles: Survey;
  readonly ignoreSpecks: boolean;
  /** Where the robots' path is to be written. */
  readonly path: string | undefined;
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
