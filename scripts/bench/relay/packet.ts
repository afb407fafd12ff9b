import type { MessageMix } from "./message-mix.ts";

export const STREAM = "relay";
export const LOG_SUBJECT = "hfleet.log.261221-k3f9x2m.1";

/** A packet is four bytes and padding: its stage, the `MoveEvents` that it must lead to, and its robot's number. */
export const Stage = { report: 0, arrived: 1, merged: 2, planned: 3, dispatched: 4, other: 5, command: 6 } as const;

/** Bits for the events that a pose leads to. A pose that is not an arrival has none. */
export const MoveEvents = { arrives: 1, planned: 2, dispatched: 4, other: 8 } as const;

export function packet(mix: MessageMix, stage: keyof typeof Stage, events: number, robot: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(mix[stage].bytes, 4)).fill(0);
  bytes[0] = Stage[stage];
  bytes[1] = events;
  bytes.writeUInt16BE(robot, 2);
  return bytes;
}

export const robotOf = (bytes: Uint8Array): number => (bytes[2]! << 8) | bytes[3]!;

/** Gives each move its events, so that each kind of event comes as often as it did in the mission. */
export function moveEventsOf({ planned, dispatched, other }: MessageMix): () => number {
  let moves = 0;
  return () => {
    const random = (++moves * 0.618_034) % 1;
    const answer =
      random < dispatched.perMove ? MoveEvents.dispatched | (random < planned.perMove ? MoveEvents.planned : 0) : 0;
    return MoveEvents.arrives | answer | ((moves * 0.414_214) % 1 < other.perMove ? MoveEvents.other : 0);
  };
}
