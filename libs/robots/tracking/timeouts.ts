/** How long pose-ingest waits, on the clock that its caller passes in. */
export interface Timeouts {
  /** For a robot's first pose. */
  readonly appearMs: number;
  /** Without a pose, before a robot is flagged as silent. */
  readonly silentMs: number;
  /** With the very same pose from a robot that says it is under way, before it is flagged as frozen. */
  readonly frozenMs: number;
  /** Without progress from a robot that has somewhere to go, before it is flagged as frozen. */
  readonly stuckMs: number;
  /** For a flagged robot to come back, before it is lost. */
  readonly lostMs: number;
}

export const DEFAULT_TIMEOUTS: Timeouts = {
  appearMs: 30_000,
  silentMs: 5000,
  frozenMs: 3000,
  stuckMs: 60_000,
  lostMs: 20_000,
};
