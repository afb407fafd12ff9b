import { batch, signal } from "@preact/signals";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import type { Playback, Scene } from "../../../../libs/review/playback/index.ts";

/** Events come in batches. Live play stays this far behind the log, so that it does not stall between two. */
const LIVE_DELAY_MS = 300;
const TEXT_FRAME_MS = 200;
const REPLAY_MS = 20_000;

export const RATES = [0.01, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100, 1000];

/** Which moment of a mission is on show. */
export class Player {
  readonly playback: Playback;
  readonly mode = signal<"live" | "playing" | "still">("live");
  readonly rate = signal(1);
  /** The first changes with every frame in which something moves, and the second a few times a second, for text. */
  readonly frame = signal(0);
  readonly textFrame = signal(0);
  scene: Scene;
  /** On the log's clock. */
  atMs: number;
  /** The log's clock minus the page's, measured on the event that arrived fastest. */
  #offsetMs = -Infinity;
  #request = 0;
  #lastMs = 0;
  #textFrameAtMs = 0;
  #isStale = false;

  constructor(playback: Playback) {
    this.playback = playback;
    this.scene = playback.seek(Infinity);
    this.atMs = this.endMs;
    if (hasEnded(this.scene.state))
      this.rate.value = RATES.find((rate) => rate * REPLAY_MS >= this.endMs - this.startMs) ?? 1000;
    this.onEntries();
  }

  get seq(): number {
    return this.scene.state.seq;
  }

  get startMs(): number {
    return this.scene.state.createdAtMs;
  }

  get endMs(): number {
    return this.playback.head.state.atMs;
  }

  onEntries(): void {
    this.#offsetMs = Math.max(this.#offsetMs, this.endMs - performance.now());
    this.#isStale = true;
    this.#wake();
  }

  seek(seq: number, atMs?: number): void {
    this.scene = this.playback.seek(seq);
    this.atMs = atMs ?? this.scene.state.atMs;
    batch(() => ((this.mode.value = "still"), this.frame.value++, this.textFrame.value++));
  }

  seekTime(atMs: number): void {
    this.seek(this.playback.seqAt(atMs), atMs);
  }

  seekMark(direction: 1 | -1): void {
    const { playback, seq } = this;
    const mark = playback.marks[direction > 0 ? playback.marksUpTo(seq) : playback.marksUpTo(seq - 1) - 1];
    this.seek(mark?.entry.seq ?? direction * Infinity);
  }

  /** A live picture is replayed, and never held: a pause sign there could be taken to stop the robots. */
  playOrHold(): void {
    if (this.mode.value === "playing") return this.seek(this.seq, this.atMs);
    if (this.mode.value === "live" || hasEnded(this.scene.state)) this.seek(1);
    this.mode.value = "playing";
    this.#wake();
  }

  goLive(): void {
    this.seek(Infinity);
    this.mode.value = "live";
    this.#wake();
  }

  stop(): void {
    cancelAnimationFrame(this.#request);
  }

  #wake(): void {
    if (this.#request !== 0) return;
    this.#lastMs = performance.now();
    this.#request = requestAnimationFrame(() => this.#tick());
  }

  #tick(): void {
    const [nowMs, before, mode] = [performance.now(), this.seq, this.mode.value];
    if (mode === "live") this.atMs = Math.max(this.atMs, nowMs + this.#offsetMs - LIVE_DELAY_MS);
    if (mode === "playing")
      this.atMs = Math.min(this.endMs, this.atMs + Math.min(nowMs - this.#lastMs, 250) * this.rate.value);
    if (mode === "playing" && this.atMs === this.endMs) this.mode.value = "live";
    if (mode !== "still") this.scene = this.playback.seek(this.playback.seqAt(this.atMs));
    const { state } = this.scene;
    const mayMove = !state.paused && !hasEnded(state) && this.atMs < this.endMs + 10_000;
    const goesOn = mode !== "still" && (this.seq < this.playback.entries.length || mayMove);
    this.#isStale ||= this.seq !== before || mode === "playing";
    if (mode !== "still") this.frame.value++;
    if (this.#isStale && nowMs - this.#textFrameAtMs >= TEXT_FRAME_MS) {
      [this.#isStale, this.#textFrameAtMs] = [false, nowMs];
      this.textFrame.value++;
    }
    this.#lastMs = nowMs;
    this.#request = goesOn || this.#isStale ? requestAnimationFrame(() => this.#tick()) : 0;
  }
}
