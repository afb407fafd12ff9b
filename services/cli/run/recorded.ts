import { fold, type MissionState } from "../../../libs/mission/state/index.ts";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import type { TraceFile } from "../output/trace-file.ts";

/** Folds a recorded mission, and writes its trace on the way. */
export function recordedState(dataDir: string, mission: string, trace: TraceFile | undefined): MissionState {
  const reader = openReader(databaseIn(dataDir));
  try {
    let state: MissionState | undefined;
    for (const entry of reader.entries(mission)) {
      state = fold(state, entry);
      trace?.add(state, entry);
    }
    trace?.finish();
    return state!;
  } finally {
    reader.close();
  }
}
