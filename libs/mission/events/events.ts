import * as Schema from "effect/Schema";
import { LIMITS } from "../../core/limits/index.ts";
import { Area, Cell, Count, Floor, Name, Route, Runs, Scan, Speeds } from "./fields.ts";

const event = <Type extends string, Fields extends Schema.Struct.Fields>(
  type: Type,
  fields: Fields,
): Schema.Struct<{ type: Schema.Literal<[Type]> } & Fields> => Schema.Struct({ type: Schema.Literal(type), ...fields });

const robot = Name;
/** Who gave an order. */
const by = Schema.String;
/** Of a robot that differs from the rest. */
const ownSpeeds = { topSpeed: Schema.optional(Speeds.topSpeed), turnRate: Schema.optional(Speeds.turnRate) };

const fromOperators = [
  event("MissionCreated", {
    /** The version of the decision logic that the mission begins under. */
    logic: Count,
    name: Schema.String,
    area: Area,
    robots: Schema.Array(Schema.Struct({ name: Name, start: Cell, ...ownSpeeds })).pipe(
      Schema.minItems(1),
      Schema.maxItems(LIMITS.robots),
    ),
    strategy: Name,
    /** `in-order` gives the first robot the first sector along the curve, and so on. */
    sectors: Schema.Literal("in-order", "nearest"),
    returnToStart: Schema.Boolean,
    /** The time of a quarter turn, as a share of the time of a straight move. */
    turnCost: Schema.Finite.pipe(Schema.nonNegative()),
    /** On a `virtual` clock, the mission begins at 0, and a straight move on a grid takes 1,000 ms. */
    clock: Schema.Literal("wall", "virtual"),
    by,
    floor: Schema.optional(Floor),
  }),
  /** Part of a prior map, row by row from cell number `from`, as counts of `.` free, `#` blocked and `?` unknown. */
  event("PriorMapGiven", { from: Count, cells: Schema.String.pipe(Schema.pattern(/^[\d.#?]*$/)) }),
  event("MissionStarted", {}),
  event("MissionPaused", { by }),
  event("MissionResumed", { by }),
  event("MissionAborted", { by }),
  event("RobotStopped", { robot, by }),
  event("RobotReleased", { robot, by }),
  event("RobotAdded", { robot, start: Cell, by, ...ownSpeeds }),
  event("RobotWithdrawn", { robot, by }),
  /** `from` and `to` are opposite corners of a rectangle, and both lie in it. */
  event("KeepOutAdded", { zone: Name, from: Cell, to: Cell, by }),
  event("KeepOutLifted", { zone: Name, by }),
] as const;

const fromPoseIngest = [
  /** Step 0 is the start cell. A cell that was passed without a scan is not covered yet. */
  event("RobotArrived", {
    robot,
    step: Count,
    cell: Cell,
    scan: Schema.optional(Scan),
    /** A restored log had lost this move. The robot remembers making it under the command with this number. */
    retraced: Schema.optional(Count),
  }),
  /** The surroundings of the robot's last cell changed. */
  event("RobotScanned", { robot, cell: Cell, scan: Scan }),
  /** The robot obeyed a recall, and stands on its last cell. On a floor it may stand on `cell`, part of the way to the next. */
  event("RobotHalted", { robot, cell: Schema.optional(Cell) }),
  /** The robot's position is in doubt. `near` lists cells beyond its grant that it may be on. */
  event("RobotFlagged", { robot, why: Schema.Literal("silent", "frozen", "strayed"), near: Route }),
  /** The mission waits for the robot no longer. `halted` means that its pose shows it at rest on its last cell. */
  event("RobotLost", { robot, why: Schema.String, halted: Schema.Boolean }),
  /** A flagged or lost robot is back: it obeyed the recall, and stands on `cell`. */
  event("RobotLocated", { robot, cell: Cell, scan: Scan }),
] as const;

const fromRegistry = [
  event("HoleDetected", { cell: Cell, by: robot }),
  event("HoleCleared", { cell: Cell, by: robot }),
  /** The scan from `cell` is in the map. `scan` has `?` wherever the registry did not take it. */
  event("ScanMerged", { robot, cell: Cell, scan: Scan }),
] as const;

const fromPlanners = [
  /** `route` leads on from `from`. `reason` names the kind of move, and `rule` the row of the paper's tables. */
  event("MovePlanned", {
    robot,
    from: Cell,
    route: Route.pipe(Schema.minItems(1)),
    reason: Name,
    rule: Schema.optional(Schema.String),
  }),
  /** Nothing that the robot can reach is left in its sector. */
  event("SectorFinished", { robot }),
] as const;

const fromDispatch = [
  /** These cells are reserved, after those granted before. `final` marks the end of the planned route. */
  event("MoveDispatched", {
    robot,
    route: Route.pipe(Schema.minItems(1)),
    final: Schema.Boolean,
    waitedFor: Schema.optional(robot),
  }),
  /**
   * A standing robot's route leads nowhere any more. With `unseen`, its laser does not show the whole leg to `cell`.
   * With `jammed`, other bodies are in its way, and no way was found to move them.
   */
  event("RouteDropped", {
    robot,
    why: Schema.Literal("blocked", "covered", "handed-over", "unseen", "jammed"),
    cell: Schema.optional(Cell),
  }),
  /** The robot is told to halt on the nearest cell. What it was granted stays reserved until it has. */
  event("RouteRecalled", { robot, why: Schema.Literal("blocked", "out-of-service") }),
  /** Each robot stood in another's way, and takes that one's sector and the rest of its route. */
  event("WorkSwapped", { swaps: Schema.Array(Schema.Struct({ robot, from: robot, route: Route })) }),
  /**
   * On a floor, the robot steps `aside` for robot `to`, or goes `round` it. `route` leads on from what it was granted,
   * and takes the place of the rest of its route.
   */
  event("RobotGaveWay", {
    robot,
    to: robot,
    how: Schema.Literal("aside", "round"),
    route: Route.pipe(Schema.minItems(1)),
  }),
] as const;

const fromCoordinator = [
  event("SectorsAssigned", { sectors: Schema.Array(Schema.Struct({ robot, runs: Runs })) }),
  /** The uncovered cells of sector number `sector` that lie in `runs` join the sector of `to`. */
  event("WorkHandedOver", { from: robot, to: robot, sector: Count, runs: Runs, why: Name }),
  event("ReturnOrdered", {}),
  event("MissionCompleted", {}),
  event("MissionFailed", { why: Schema.String }),
] as const;

const fromRecorder = [
  /** The stream was rebuilt from the record, which the robots may be ahead of. The first stream is generation 1. */
  event("LogRestored", { generation: Count }),
] as const;

const fromUpgrades = [
  /**
   * Newer logic decides from here on. Routes that were only planned are void, and granted cells stay granted. Older
   * versions must be able to read this event, so its shape never changes.
   */
  event("MissionUpgraded", { logic: Count, format: Count }),
] as const;

export const MissionEvent = Schema.Union(
  ...fromOperators,
  ...fromPoseIngest,
  ...fromRegistry,
  ...fromPlanners,
  ...fromDispatch,
  ...fromCoordinator,
  ...fromRecorder,
  ...fromUpgrades,
);

export type MissionEvent = typeof MissionEvent.Type;
export type EventType = MissionEvent["type"];
export type EventOf<Type extends EventType> = Extract<MissionEvent, { type: Type }>;

export const endsMission = (type: string): boolean =>
  type === "MissionCompleted" || type === "MissionFailed" || type === "MissionAborted";
