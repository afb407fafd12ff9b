/** Time and timers, which the fault simulation replaces with its own. `after` and `every` return what cancels them. */
export interface Clock {
  /** Never goes back. It is not the time of day. */
  nowMs(): number;
  after(ms: number, act: () => void): () => void;
  every(ms: number, act: () => void): () => void;
  /** Acts once the messages that came together with the present one are handled. */
  afterBatch(act: () => void): void;
}

export const systemClock: Clock = {
  nowMs: () => performance.now(),
  after(ms, act) {
    const timer = setTimeout(act, ms);
    return () => clearTimeout(timer);
  },
  every(ms, act) {
    const timer = setInterval(act, ms);
    return () => clearInterval(timer);
  },
  afterBatch: (act) => queueMicrotask(act),
};
