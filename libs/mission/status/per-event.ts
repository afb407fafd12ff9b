import type { MissionState } from "../state/index.ts";

/** Keeps the result of a pass over all cells until the state takes its next event. */
export function oncePerEvent<Result>(work: (state: MissionState) => Result): (state: MissionState) => Result {
  const kept = new WeakMap<MissionState, { seq: number; result: Result }>();
  return (state) => {
    if (kept.get(state)?.seq !== state.seq) kept.set(state, { seq: state.seq, result: work(state) });
    return kept.get(state)!.result;
  };
}
