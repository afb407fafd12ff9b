import { InputError } from "../../../libs/core/input-error/index.ts";
import { FORMAT_VERSION, isMissionEvent } from "../../../libs/mission/events/index.ts";
import { fold, type MissionState, objection } from "../../../libs/mission/state/index.ts";
import { type FloorResult, floorResultOf } from "../../../libs/mission/status/index.ts";
import type { RecordedMission, RecordReader } from "../../../libs/storage/record/index.ts";

/** A result takes a reading of the mission's whole log, and a list must stay quick however many there are. */
const MOST_RESULTS = 10;
const FIRST_FORMAT_WITH_FLOORS = 2;

/** By id, what the latest floor missions have swept and missed. */
export function latestFloorResults(
  reader: RecordReader,
  missions: readonly RecordedMission[],
): Map<string, FloorResult> {
  const results = new Map<string, FloorResult>();
  for (const { id, format } of [...missions].reverse()) {
    if (results.size === MOST_RESULTS) break;
    const state = format >= FIRST_FORMAT_WITH_FLOORS && format <= FORMAT_VERSION ? floorState(reader, id) : undefined;
    if (state !== undefined) results.set(id, floorResultOf(state));
  }
  return results;
}

/** Undefined for a grid mission. A damaged one has no result either, but it is listed, so that it can be audited. */
function floorState(reader: RecordReader, id: string): MissionState | undefined {
  let state: MissionState | undefined;
  try {
    for (const entry of reader.entries(id)) {
      const { event } = entry;
      if (event.type === "MissionCreated" && event.floor === undefined) return undefined;
      if (!isMissionEvent(event) || objection(state, entry) !== undefined) return undefined;
      state = fold(state, entry);
    }
    return state;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
