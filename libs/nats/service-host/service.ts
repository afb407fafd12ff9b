import type { Entry } from "../../mission/events/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import type { Clock, FeedCore, SetAside } from "../mission-log/index.ts";
import type { PubSub } from "./process-io.ts";

/** One generation of one mission, as the services of a process share it. */
export interface HostedMission extends Pick<
  FeedCore,
  | "mission"
  | "generation"
  | "caughtUp"
  | "reading"
  | "rewound"
  | "backlog"
  | "state"
  | "positionOf"
  | "publish"
  | "confirm"
> {
  /** The version of the logic that this process has. The mission may be under another. */
  readonly logic: number;
  /** Use these, and not Node's timers or the connection, so that the fault simulation can run the service. */
  readonly clock: Clock;
  readonly pubSub: PubSub;
  /** Writes to the process's log, with the mission's id. */
  log(level: "info" | "warning" | "error", text: string): void;
}

/** One service's work on one mission. What it throws ends this process's work on that mission, and on no other. */
export interface MissionHandler {
  /** Every entry from the first, history too: look at `caughtUp` before acting on the world. */
  onEntry(state: MissionState, entry: Entry): void;
  /** Called when the history has been read, and again after each break in the connection. */
  onCaughtUp?(state: MissionState): void;
  onSetAside?(setAside: SetAside): void;
  /** True holds back further entries, for every service of the process. */
  isFull?(): boolean;
  /**
   * The last call. `dropped` means that the stream is gone or replaced, or that the process is stopping: the mission
   * may go on under another handler. A stopping process waits a few seconds for the promise.
   */
  close?(why: "ended" | "dropped"): void | Promise<void>;
}

export interface Service {
  readonly name: string;
  /** Called before a mission's first entry, and again whenever its log must be read again. */
  attach(mission: HostedMission): MissionHandler;
  /** Why the service cannot do its work at present, for the readiness endpoint. */
  trouble?(): string | undefined;
  /** Present values for the metrics endpoint, by a name such as `recorder_unrecorded_events`. */
  readonly gauges?: Readonly<Record<string, { readonly help: string; read(): number }>>;
}
