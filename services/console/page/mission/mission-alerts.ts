import { hasEnded, type MissionState } from "../../../../libs/mission/state/index.ts";
import { formatPlace, type Remedy, type Wait, waitsOf } from "../../../../libs/mission/status/index.ts";
import { describe } from "../../../../libs/review/explain/index.ts";
import type { Playback } from "../../../../libs/review/playback/index.ts";
import type { MissionOrder } from "../../api/shapes.ts";

/** What has happened, and what to do about it. */
export interface Alert {
  readonly key: string;
  readonly level: "alarm" | "caution" | "note";
  readonly text: string;
  readonly advice: string;
  readonly buttons?: readonly (readonly [label: string, order: MissionOrder])[];
}

const LEVELS: Readonly<Record<Wait["kind"], Alert["level"]>> = {
  services: "alarm",
  lost: "alarm",
  flagged: "alarm",
  paused: "caution",
  stopped: "caution",
  zone: "caution",
  opening: "note",
  locating: "note",
  halting: "note",
};

/** What the mission waits for, alarms first. Once it has ended: how, and which robots were left behind. */
export function alertsOf(state: MissionState, playback: Playback, served: boolean): Alert[] {
  const alerts = hasEnded(state) ? alertsOfEnd(state, playback) : alertsOfWaits(state, playback, served);
  return alerts.sort((a, b) => Number(b.level === "alarm") - Number(a.level === "alarm"));
}

function alertsOfWaits(state: MissionState, playback: Playback, served: boolean): Alert[] {
  const waits = waitsOf(state, served);
  const alertOf = ({ kind, robot = "", text, remedies }: Wait): Alert => ({
    key: `${kind} ${robot}`,
    level: LEVELS[kind],
    text: kind === "paused" ? whoPaused(state, playback) : text,
    advice: sentenceOf(remedies.map(wordsOf).join(", or ")),
    buttons: remedies.flatMap(buttonsOf),
  });
  // Every mission begins so, and one alert for each robot would fill the page.
  const others = waits.filter(({ kind }) => kind !== "locating");
  if (state.robots.length === 1 || waits.length - others.length < state.robots.length) return waits.map(alertOf);
  const advice = `Put each on its start${state.floor ? "" : " cell"} and connect it.`;
  return [...others.map(alertOf), { key: "locating", level: "note", text: "No robot has been seen yet.", advice }];
}

function whoPaused({ seq }: MissionState, { marks }: Playback): string {
  return describe(marks.findLast(({ entry }) => entry.seq <= seq && entry.event.type === "MissionPaused")!.entry.event);
}

const sentenceOf = (words: string): string => `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;

function wordsOf(remedy: Remedy): string {
  switch (remedy.type) {
    case "hint":
      return remedy.text;
    case "resume":
      return "every robot is told to stand still until it is resumed";
    case "abort":
      return "if that lasts, abort the mission";
    case "release":
      return "release it";
    case "withdraw":
      return remedy.removeFirst ? "take it out of the area and withdraw it" : "withdraw it";
    case "lift":
      return `lift ${remedy.zones.join(" and ")} to let it work again`;
  }
}

/** The buttons that resume and abort are in the title bar. */
function buttonsOf(remedy: Remedy): NonNullable<Alert["buttons"]> {
  if (remedy.type === "release") return [["Release", { type: "release", robot: remedy.robot }]];
  if (remedy.type === "withdraw") return [["Withdraw", { type: "withdraw", robot: remedy.robot }]];
  return remedy.type === "lift" ? remedy.zones.map((zone) => [`Lift ${zone}`, { type: "lift", zone }]) : [];
}

function alertsOfEnd(state: MissionState, playback: Playback): Alert[] {
  const lost = state.robots
    .filter(({ status }) => status === "lost")
    .map(({ name, cell, lostWhy, unseen }): Alert => ({
      key: `lost ${name}`,
      level: "alarm",
      text: `${name} is lost at ${formatPlace(state, cell)}: ${lostWhy}.`,
      advice: unseen ? "It may have driven on from there while the log was lost." : "Look for it there.",
    }));
  if (state.phase === "completed") return lost;
  const text = describe(playback.entries[state.seq - 1]!.event, state);
  const level = state.phase === "failed" ? "alarm" : "caution";
  return [{ key: "end", level, text, advice: "To cover the rest, start another mission." }, ...lost];
}
