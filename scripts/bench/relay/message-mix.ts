import { encodeMessage, type Entry } from "../../../libs/mission/events/index.ts";
import { fold, type MissionState, robotNamed } from "../../../libs/mission/state/index.ts";
import { commandOf, type Report } from "../../../libs/robots/link/index.ts";

const KINDS = ["report", "arrived", "merged", "planned", "dispatched", "other", "command"] as const;

export type Kind = (typeof KINDS)[number];

/** What a mission put on the broker, for the relay to copy: how many messages of each kind to a move, and their size. */
export type MessageMix = Readonly<Record<Kind, { readonly perMove: number; readonly bytes: number }>>;

const KIND_OF_EVENT: Partial<Record<string, Kind>> = {
  RobotArrived: "arrived",
  ScanMerged: "merged",
  MovePlanned: "planned",
  MoveDispatched: "dispatched",
};

const MISSION = { id: "261221-k3f9x2m", generation: 1 };

export function messageMixOf(entries: Iterable<Entry>): MessageMix {
  const sums = new Map(KINDS.map((kind) => [kind, { count: 0, bytes: 0 }]));
  const add = (kind: Kind, text: string): void => {
    sums.get(kind)!.count++;
    sums.get(kind)!.bytes += text.length;
  };
  let state: MissionState | undefined;
  for (const entry of entries) {
    const { event, seq } = entry;
    state = fold(state, entry);
    if (state.phase !== "covering" || event.type === "SectorsAssigned") continue;
    add(KIND_OF_EVENT[event.type] ?? "other", encodeMessage(entry));
    if (event.type === "MoveDispatched")
      add("command", JSON.stringify(commandOf(MISSION, state, robotNamed(state, event.robot))));
    if (event.type !== "RobotArrived") continue;
    const { step, cell, scan: neighbours = "........" } = event;
    const pose = { x: cell[0] + Math.LN2, y: cell[1] + Math.LN2, yaw: Math.LN2 };
    const report = { mission: MISSION.id, stamp: seq, command: seq, pose, step, resting: false };
    add("report", JSON.stringify({ ...report, scan: { cell, neighbours } } satisfies Report));
  }
  const moves = sums.get("arrived")!.count;
  const means = [...sums].map(([kind, { count, bytes }]) => [
    kind,
    { perMove: count / moves, bytes: Math.round(bytes / Math.max(count, 1)) },
  ]);
  return Object.fromEntries(means) as MessageMix;
}

export const eventsPerMove = ({ arrived, merged, planned, dispatched, other }: MessageMix): number =>
  arrived.perMove + merged.perMove + planned.perMove + dispatched.perMove + other.perMove;
