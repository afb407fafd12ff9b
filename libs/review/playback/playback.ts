import type { Entry, EventType } from "../../mission/events/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { Copies } from "./copies.ts";
import { CoverageHistory } from "./coverage-history.ts";
import { PositionHistory } from "./position-history.ts";
import { advance, copyOf, firstScene, type Scene } from "./scene.ts";
import { countUpTo } from "./search.ts";

export type MarkKind = "hole" | "way" | "hand-over" | "fault" | "order";

interface Mark {
  readonly kind: MarkKind;
  readonly entry: Entry;
}

const MARKS: Partial<Record<EventType, MarkKind>> = {
  HoleDetected: "hole",
  HoleCleared: "hole",
  RobotGaveWay: "way",
  WorkHandedOver: "hand-over",
  WorkSwapped: "hand-over",
  RobotFlagged: "fault",
  RobotLost: "fault",
  LogRestored: "fault",
  MissionFailed: "fault",
  MissionPaused: "order",
  MissionResumed: "order",
  MissionAborted: "order",
  RobotStopped: "order",
  RobotReleased: "order",
  RobotAdded: "order",
  RobotWithdrawn: "order",
  KeepOutAdded: "order",
  KeepOutLifted: "order",
};

/** A growing log in memory, which can be shown as it was after any event. */
export class Playback {
  readonly entries: Entry[] = [];
  readonly marks: Mark[] = [];
  readonly coverage = new CoverageHistory();
  /** By robot. */
  readonly histories: PositionHistory[] = [];
  /** After the latest entry. */
  readonly head: Scene;
  readonly #copies: Copies;
  readonly #pauses: [fromMs: number, toMs: number][] = [];
  #shown: Scene;

  constructor(first: Entry) {
    this.head = firstScene(first);
    this.#copies = new Copies(this.head);
    this.#shown = copyOf(this.head);
    this.#note(first);
  }

  add(entry: Entry): void {
    const expected = this.entries.length + 1;
    if (entry.seq !== expected) throw new RangeError(`Event ${entry.seq} came in place of event ${expected}`);
    advance(this.head, entry);
    this.#note(entry);
    this.#copies.offer(this.head);
  }

  /** The scene after that event, or the nearest that there is. It is good until the next call. */
  seek(seq: number): Scene {
    const wanted = Math.max(1, Math.min(seq, this.entries.length));
    const from = wanted === this.entries.length ? this.head : this.#copies.before(wanted);
    if (wanted < this.#shown.state.seq || this.#copies.gapsBetween(this.#shown, from) > 0.25)
      this.#shown = copyOf(from);
    const scene = this.#shown;
    while (scene.state.seq < wanted) advance(scene, this.entries[scene.state.seq]!);
    return scene;
  }

  /** The last event at or before that time on the log's clock, or else the first. */
  seqAt(atMs: number): number {
    return countUpTo(atMs, this.entries.length, (index) => this.entries[index]!.atMs) || 1;
  }

  /** How many of `marks` lie at or before that event. */
  marksUpTo(seq: number): number {
    return countUpTo(seq, this.marks.length, (index) => this.marks[index]!.entry.seq);
  }

  /** For `open` more cells, at the pace of the latest third of those covered. Pauses do not count. */
  timeLeftMs(state: MissionState, open: number): number | undefined {
    const { covered } = state.counts;
    if (this.coverage.stepsTo(covered) < 3 * state.robots.length) return undefined;
    const recent = Math.ceil(covered / 3);
    const sinceMs = this.coverage.reachedAtMs(covered - recent);
    let tookMs = state.atMs - sinceMs;
    for (const [fromMs, toMs] of this.#pauses)
      tookMs -= Math.max(0, Math.min(toMs, state.atMs) - Math.max(fromMs, sinceMs));
    return (tookMs * open) / recent;
  }

  #note(entry: Entry): void {
    const { state } = this.head;
    const { event } = entry;
    this.entries.push(entry);
    const kind = MARKS[event.type];
    if (kind !== undefined) this.marks.push({ kind, entry });
    this.coverage.note(state.counts.covered, entry.atMs);
    const pause = this.#pauses.at(-1);
    if (state.paused && pause?.[1] !== Infinity) this.#pauses.push([entry.atMs, Infinity]);
    else if (!state.paused && pause?.[1] === Infinity) pause[1] = entry.atMs;
    const concerned = "robot" in event ? [state.robotsByName.get(event.robot)!] : [];
    const concernsAll = entry.seq === 1 || event.type === "MissionPaused" || event.type === "MissionResumed";
    for (const robot of concernsAll ? state.robots : concerned)
      (this.histories[robot.index] ??= new PositionHistory()).note(state, robot);
  }
}
