/** (0,0) is the bottom-left cell; x grows right and y grows up. */
export type Cell = readonly [x: number, y: number];

/** In metres, in the map's world frame. */
export type Place = readonly [x: number, y: number];

/** H runs from the bottom-left to the bottom-right corner. A is its transpose, B its anti-transpose, C its half turn. */
export type Orientation = "H" | "A" | "B" | "C";

export interface WalkStep {
  readonly node: number;
  readonly cell: Cell;
  /** The evasion that led here. Absent along the curve. */
  readonly rule?: string;
}

export interface Walk {
  /** From node 0 on. */
  readonly steps: readonly WalkStep[];
  /** False when the walk met a hole that the paper's tables do not cover, and stopped before it. */
  readonly complete: boolean;
}

/** A rectangle of cells that are free, but for its holes. */
export interface World {
  readonly width: number;
  readonly height: number;
  readonly holes?: readonly Cell[] | undefined;
}

export interface SimulateOptions {
  /** The default is 4, or one for each start. */
  readonly robots?: number | undefined;
  readonly starts?: readonly Cell[] | undefined;
  /** In place of `starts`. */
  readonly startsAt?: readonly Place[] | undefined;
  readonly strategy?: "hilbert" | "paper" | "fast" | undefined;
  /** The side of a cell. */
  readonly cellMetres?: number | undefined;
  /** Takes lone unknown pixels on a ROS map's open floor as free. */
  readonly ignoreSpecks?: boolean | undefined;
  /** Of a robot's body. It makes the mission a floor mission, and the five options after it need it. */
  readonly radiusMetres?: number | undefined;
  /** The width that a robot sweeps. The default is twice the radius. */
  readonly toolMetres?: number | undefined;
  /** The gap that plans keep between a body and an obstacle. The default is 0.05. */
  readonly marginMetres?: number | undefined;
  /** The range of a robot's laser. The default is 4. */
  readonly senseMetres?: number | undefined;
  /** In metres a second. The default is 0.3. */
  readonly topSpeed?: number | undefined;
  /** In radians a second, on the spot. The default is 1. */
  readonly turnRate?: number | undefined;
  /** By robot, for those that differ from the rest. */
  readonly robotSpeeds?:
    readonly { readonly topSpeed?: number | undefined; readonly turnRate?: number | undefined }[] | undefined;
  /** Whether the result has `path`. */
  readonly path?: boolean | undefined;
  readonly returnToStart?: boolean | undefined;
  /** Robots, named `r1`, `r2` and so on, that die for good. */
  readonly failures?: readonly { readonly robot: string; readonly afterMoves: number }[] | undefined;
  /** Called with every event, in order. */
  readonly onEvent?: ((event: MissionEvent) => void) | undefined;
}

/** Later versions may add types and fields. */
export interface MissionEvent {
  /** From 1, without gaps. */
  readonly seq: number;
  /** Since the mission's first event. */
  readonly seconds: number;
  readonly type: string;
  readonly source: string;
  /** The `seq` of the event that it answers, or 0. */
  readonly cause: number;
  readonly data: { readonly [field: string]: unknown };
}

export type MissionStatus = "unfinished" | "completed" | "failed" | "aborted";

/** In square metres. */
export interface FloorFigures {
  readonly sweptM2: number;
  /** Floor that is known to be free, and was not swept. Later versions may add reasons. */
  readonly missed: readonly { readonly why: string; readonly m2: number }[];
  /** The strip along obstacles and in corners from which body and margin keep the tool. It is not counted as missed. */
  readonly edgeM2: number;
  /** Swept ÷ (swept + missed). */
  readonly share: number;
}

/** Where a robot's centre was, `t` seconds after the start. Between two records it moves straight, at an even pace. */
export interface PathRecord {
  readonly robot: string;
  readonly t: number;
  readonly x: number;
  readonly y: number;
}

export interface Summary {
  readonly status: MissionStatus;
  /** Counts of cells, which are pixels on a floor. An unreachable cell is neither covered nor found blocked. */
  readonly covered: number;
  readonly holes: number;
  readonly unreachable: number;
  readonly moves: number;
  readonly events: number;
  readonly seconds: number;
  /** `covered` counts the cells that the robot was the first on. */
  readonly robots: readonly { readonly name: string; readonly covered: number; readonly moves: number }[];
  /** Only of a floor mission. */
  readonly floor?: FloorFigures;
}

export interface Simulation extends Summary {
  /** Only if the options ask for it. Each robot's records are in order of time. */
  readonly path?: readonly PathRecord[];
}

export interface Mission {
  readonly id: string;
  readonly name: string;
  readonly status: MissionStatus;
  readonly startedAt: Date;
  readonly events: number;
  /** The hash of its last event, as the database lists it. Only an audit checks it. */
  readonly digest: string;
}

export interface AuditOptions {
  /** A digest that was kept elsewhere. Without it, a record that was rewritten in full cannot be told from the true one. */
  readonly expect?: string | undefined;
  /** Leaves out the slow step, which makes every decision again. */
  readonly skipDecisions?: boolean | undefined;
}

/** The first offending event of one kind. Later versions may add kinds. */
export interface Finding {
  readonly kind: string;
  readonly seq: number;
  readonly message: string;
}

export interface Audit {
  readonly mission: string;
  readonly ok: boolean;
  readonly digest: string;
  /** Decisions are skipped on request, and for a mission that ran under another version of the decision logic. */
  readonly checks: { readonly [check in "record" | "safety" | "decisions"]: "passed" | "failed" | "skipped" };
  readonly findings: readonly Finding[];
}

/** `mission` is an id or a name. The default is the latest mission. */
export interface Records {
  /** In the order in which they came into the database. */
  missions(): Mission[];
  /** Reads as it goes, up to the last event that was recorded at the time of the call. */
  events(mission?: string): IterableIterator<MissionEvent>;
  summary(mission?: string): Promise<Summary>;
  audit(mission?: string, options?: AuditOptions): Promise<Audit>;
  close(): void;
}
