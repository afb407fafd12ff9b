import type { EventType } from "../events/index.ts";

export const DECIDING_SERVICES = ["obstacle-registry", "planner", "dispatch", "coordinator"] as const;

export type DecidingService = (typeof DECIDING_SERVICES)[number];

type Author = DecidingService | "operator" | "pose-ingest" | "recorder" | "upgrade";

const AUTHORS: Readonly<Record<EventType, Author>> = {
  MissionCreated: "operator",
  PriorMapGiven: "operator",
  MissionStarted: "operator",
  MissionPaused: "operator",
  MissionResumed: "operator",
  MissionAborted: "operator",
  RobotStopped: "operator",
  RobotReleased: "operator",
  RobotAdded: "operator",
  RobotWithdrawn: "operator",
  KeepOutAdded: "operator",
  KeepOutLifted: "operator",
  RobotArrived: "pose-ingest",
  RobotScanned: "pose-ingest",
  RobotHalted: "pose-ingest",
  RobotFlagged: "pose-ingest",
  RobotLost: "pose-ingest",
  RobotLocated: "pose-ingest",
  HoleDetected: "obstacle-registry",
  HoleCleared: "obstacle-registry",
  ScanMerged: "obstacle-registry",
  MovePlanned: "planner",
  SectorFinished: "planner",
  MoveDispatched: "dispatch",
  RouteDropped: "dispatch",
  RouteRecalled: "dispatch",
  WorkSwapped: "dispatch",
  RobotGaveWay: "dispatch",
  SectorsAssigned: "coordinator",
  WorkHandedOver: "coordinator",
  ReturnOrdered: "coordinator",
  MissionCompleted: "coordinator",
  MissionFailed: "coordinator",
  LogRestored: "recorder",
  MissionUpgraded: "upgrade",
};

/** Who alone may say events of this type. */
export const authorOf = (type: EventType): Author => AUTHORS[type];

export const isDecision = (type: EventType): boolean =>
  (DECIDING_SERVICES as readonly Author[]).includes(AUTHORS[type]);

/**
 * A decider's source, such as `planner/r1`, is `planner@2/r1` in a mission that was upgraded to logic 2. The new
 * logic's positions so count from 1, and the log can refuse whatever the old logic still says.
 */
export const sourceAfter = (upgradedTo: number | undefined, source: string): string =>
  upgradedTo === undefined ? source : source.replace(/^[^/]*/, `$&@${upgradedTo}`);

/** What a source of such events is, or has before its first `/`. */
export const sourceStemOf = (type: EventType, upgradedTo: number | undefined): string =>
  upgradedTo !== undefined && isDecision(type) ? `${AUTHORS[type]}@${upgradedTo}` : AUTHORS[type];

export const hasStem = (source: string, stem: string): boolean =>
  source === stem || (source.startsWith(stem) && source[stem.length] === "/");
