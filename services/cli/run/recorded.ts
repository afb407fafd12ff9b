import { fold, type MissionState } from "../../../libs/mission/state/index.ts";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import type { MoveFiles } from "../output/move-files.ts";

/** Folds a recorded mission, and writes its trace and path on the way. */
export function recordedState(dataDir: string, mission: string, files: MoveFiles | undefined): MissionState {
  const reader = openReader(databaseIn(dataDir));
  try {
    let state: MissionState | undefined;
    for (const entry of reader.entries(mission)) {
      state = fold(state, entry);
      files?.add(state, entry);
    }
    files?.finish();
    return state!;
  } finally {
    reader.close();
  }
}
