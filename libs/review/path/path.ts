import { centreOf } from "../../core/grid/index.ts";
import { endsMission, type Entry } from "../../mission/events/index.ts";
import { type MissionState, robotNamed } from "../../mission/state/index.ts";
import { tracer, type TraceRecord } from "../trace/index.ts";

/** Where a robot's centre was, in metres in the world frame, `t` seconds after the mission began. */
export interface PathRecord {
  readonly robot: string;
  readonly t: number;
  readonly x: number;
  readonly y: number;
  /** The log does not show how the robot got here. This is a way that it could have. */
  readonly inferred?: true;
  /** The robot remembers this move, whose time went with a lost stream. */
  readonly retraced?: true;
}

type Move = Extract<TraceRecord, { type: "move" }>;

/** A broker stamps many events with one millisecond. Their order is what keeps bodies apart, so times must show it. */
const TICK_SECONDS = 1e-6;

/** A shorter wait is a rounding error. */
const LEAST_WAIT_SECONDS = 1e-9;

/**
 * Makes a mission's path, when called with each entry and the state that has folded it. The log tells when a leg was
 * granted and when it was done. The robot is shown to wait or turn first, and then to drive at its top speed, or as
 * much faster as it must. It is thus always on floor that was reserved for it.
 */
export function pathRecorder(): (state: MissionState, entry: Entry) => PathRecord[] {
  const latest = new Map<string, PathRecord>();
  let [before, now] = [0, 0];
  const trace = tracer(() => now);

  return (state, entry) => {
    const { event } = entry;
    const tick = state.created.clock === "wall" && entry.seq > 1 ? TICK_SECONDS : 0;
    [before, now] = [now, Math.max((entry.atMs - state.createdAtMs) / 1000, now + tick)];
    const records: PathRecord[] = [];
    const add = (record: PathRecord): void => {
      latest.set(record.robot, record);
      records.push(record);
    };
    const standUntil = ({ robot, t, x, y }: PathRecord, until: number): void => {
      if (until > t + LEAST_WAIT_SECONDS) add({ robot, t: until, x, y });
    };

    const traced = trace(state, entry);
    for (const { robot, x, y } of traced.filter((record) => record.type === "start"))
      add({ robot, t: now, ...centreOf(state.area, [x, y]) });
    const moves = traced.filter((record) => record.type === "move");
    for (const { robot, x, y, depart, arrive, inferred, retraced } of takingTime(moves, before, now)) {
      const from = latest.get(robot)!;
      const to = centreOf(state.area, [x, y]);
      standUntil(from, Math.max(depart, arrive - Math.hypot(to.x - from.x, to.y - from.y) / speedOf(state, robot)));
      add({ robot, t: Math.max(arrive, from.t), ...to, ...(inferred && { inferred }), ...(retraced && { retraced }) });
    }
    if (endsMission(event.type)) for (const record of [...latest.values()]) standUntil(record, now);
    return records;
  };
}

/** Moves that come to light all at once are put after the event before, when every other robot is where it is now. */
function takingTime(moves: readonly Move[], from: number, until: number): readonly Move[] {
  if (moves.every(({ depart, arrive }) => depart < arrive)) return moves;
  const timeOf = (place: number): number => until - ((until - from) * (moves.length - place)) / moves.length;
  return moves.map((move, place) => ({ ...move, depart: timeOf(place), arrive: timeOf(place + 1) }));
}

/** Metres a second. Where the log does not tell it, 0 makes a move take all the time that it had. */
function speedOf(state: MissionState, name: string): number {
  if (state.floor === undefined && state.created.clock === "virtual") return state.area.cellMetres;
  return robotNamed(state, name).topSpeed ?? 0;
}
