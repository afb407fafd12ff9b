import { decimalOf, type Flag, integer, parsed } from "../framework/flag.ts";

/** Seconds, from "75", "75.5s", "1:15" or "0:01:15". */
function secondsOf(text: string): number | undefined {
  const parts = text.replace(/s$/, "").split(":").map(decimalOf);
  if (parts.length > 3 || parts.includes(undefined)) return undefined;
  return parts.reduce((sum, part) => sum! * 60 + part!, 0);
}

export const timeFlag = (help: string): Flag<number | undefined> =>
  parsed("TIME", help, "a time since the mission began, such as 75.5 or 1:15", secondsOf);

/** Two ways to name a moment of a mission. */
export const momentFlags = {
  at: timeFlag("A moment: seconds since the mission began, or MIN:SEC"),
  event: integer("N", "A moment: just after this event", 1, Number.MAX_SAFE_INTEGER),
};
