import { InputError } from "../../core/input-error/index.ts";
import type { Entry, Row } from "../../mission/events/index.ts";
import { fold, type MissionState } from "../../mission/state/index.ts";
import type { RecordedMission, RecordReader } from "../record/index.ts";

/** A mission up to the event at which `mission` was looked up, however far its record has grown since. */
export interface Snapshot {
  readonly reader: RecordReader;
  readonly mission: RecordedMission;
}

export const unfit = ({ reader, mission }: Snapshot, seq: number, problem: string): InputError =>
  new InputError({
    source: reader.file,
    place: `event ${seq} of mission ${mission.id}`,
    problem,
    advice: "`hfleet audit` tells more",
  });

function* upToHead<Item extends { readonly seq: number }>(snapshot: Snapshot, items: Iterable<Item>): Generator<Item> {
  let seq = 0;
  for (const item of items) {
    if (item.seq !== seq + 1) break;
    yield item;
    if (++seq === snapshot.mission.events) return;
  }
  throw unfit(snapshot, seq + 1, "the record is damaged: this event is missing");
}

export const rowsOf = (snapshot: Snapshot): Generator<Row> =>
  upToHead(snapshot, snapshot.reader.rows(snapshot.mission.id));

export const entriesOf = (snapshot: Snapshot): Generator<Entry> =>
  upToHead(snapshot, snapshot.reader.entries(snapshot.mission.id));

/** Each entry, with the state that has just folded it. */
export function* momentsOf(snapshot: Snapshot): Generator<{ entry: Entry; state: MissionState }> {
  let state: MissionState | undefined;
  for (const entry of entriesOf(snapshot)) {
    try {
      state = fold(state, entry);
    } catch {
      throw unfit(snapshot, entry.seq, "the record is damaged: this event does not fit the mission");
    }
    yield { entry, state };
  }
}

export function finalState(snapshot: Snapshot): MissionState {
  let last: MissionState | undefined;
  for (const { state } of momentsOf(snapshot)) last = state;
  return last!;
}
