import type { Entry } from "../mission/events/index.ts";
import type { MissionState } from "../mission/state/index.ts";
import { summaryOf } from "../mission/status/index.ts";
import type { MissionEvent, Summary } from "./types.ts";

export function plainEvent({ seq, atMs, source, cause, event }: Entry, createdAtMs: number): MissionEvent {
  const { type, ...data } = event;
  return { seq, seconds: (atMs - createdAtMs) / 1000, type, source, cause, data };
}

export function plainSummary(state: MissionState): Summary {
  const { status, covered, holes, unreachable, moves, events, seconds, robots, floor } = summaryOf(state);
  return {
    status: status === "running" || status === "paused" ? "unfinished" : status,
    covered,
    holes,
    unreachable,
    moves,
    events,
    seconds,
    robots: robots.map(({ name, covered, moves }) => ({ name, covered, moves })),
    ...(floor && {
      floor: {
        sweptM2: floor.sweptM2,
        missed: floor.missed.map(({ why, m2 }) => ({ why, m2 })),
        edgeM2: floor.edgeM2,
        share: floor.share,
      },
    }),
  };
}
