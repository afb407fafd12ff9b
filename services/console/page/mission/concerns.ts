import { cellAt, formatCell } from "../../../../libs/core/grid/index.ts";
import { Barrier, hasEnded, type MissionState, type Robot } from "../../../../libs/mission/state/index.ts";
import { describe } from "../../../../libs/review/explain/index.ts";
import type { Playback } from "../../../../libs/review/playback/index.ts";
import type { MissionOrder } from "../../api/shapes.ts";

/** What has happened, and what to do about it. */
export interface Concern {
  readonly key: string;
  readonly grade: "alarm" | "caution" | "note";
  readonly text: string;
  readonly advice: string;
  readonly remedy?: readonly [verb: string, order: MissionOrder];
}

export function concernsOf(state: MissionState, playback: Playback): Concern[] {
  const concerns: Concern[] = [];
  if (state.phase === "failed" || state.phase === "aborted")
    concerns.push({
      key: "end",
      grade: state.phase === "failed" ? "alarm" : "caution",
      text: describe(playback.entries[state.seq - 1]!.event),
      advice: "To cover the rest, start another mission.",
    });
  else if (state.paused && !hasEnded(state)) {
    const mark = playback.marks.findLast(
      ({ entry }) => entry.seq <= state.seq && entry.event.type === "MissionPaused",
    )!;
    const advice = "Every robot is told to stand still until it is resumed.";
    concerns.push({ key: "pause", grade: "caution", text: describe(mark.entry.event), advice });
  }
  if (!hasEnded(state) && state.robots.every(({ status }) => status === "locating")) {
    const advice = "Put each on its start cell and connect it. None moves until all are seen, or given up.";
    return [...concerns, { key: "locating", grade: "note", text: "No robot has been seen yet.", advice }];
  }
  for (const robot of state.robots) {
    const concern = hasEnded(state) && robot.status !== "lost" ? undefined : concernFor(state, robot);
    if (concern !== undefined) concerns.push({ ...concern, key: `robot ${robot.name}` });
  }
  return concerns.sort((a, b) => Number(b.grade === "alarm") - Number(a.grade === "alarm"));
}

function concernFor(state: MissionState, { name: robot, status, ...facts }: Robot): Omit<Concern, "key"> | undefined {
  const cell = formatCell(cellAt(state.area, facts.cell));
  const withdraw = ["Withdraw", { type: "withdraw", robot }] as const;
  if (status === "lost")
    return {
      grade: "alarm",
      text: `${robot} is lost at ${cell}: ${facts.lostWhy}.`,
      advice: hasEnded(state)
        ? "Look for it there."
        : "The others take its work and keep off its cells. It rejoins if it reports from a cell's centre.",
    };
  if (status === "flagged")
    return {
      grade: "alarm",
      text: `The position of ${robot}, last at ${cell}, is in doubt.`,
      advice: `${facts.unseen ? "No robot moves meanwhile. " : ""}Check its connection and its localisation.`,
      remedy: withdraw,
    };
  if (status === "locating")
    return {
      grade: "note",
      text: `${robot} has not been seen on its start, ${cell}.`,
      advice: "No robot moves until it is. Put it there and connect it.",
      remedy: withdraw,
    };
  if (facts.stopped)
    return {
      grade: "caution",
      text: `${robot} is stopped at ${cell}.`,
      advice: "The mission may not end until it is released or withdrawn.",
      remedy: ["Release", { type: "release", robot }],
    };
  if (facts.idle && (state.barriers[facts.cell]! & Barrier.keepOut) !== 0)
    return {
      grade: "caution",
      text: `${robot} stands in a keep-out zone, at ${cell}.`,
      advice: "Lift the zone to let it work.",
    };
  return undefined;
}
