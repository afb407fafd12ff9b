import { shellWord } from "../../core/text/index.ts";
import type { Remedy } from "../../mission/status/index.ts";

const argumentOf = (name: string): string => `${name.startsWith("-") ? "-- " : ""}${shellWord(name)}`;

/** A wait's remedies, as commands to type. */
export const adviceOf = (mission: string, remedies: readonly Remedy[]): string =>
  remedies.map((remedy) => wordsOf(mission, remedy)).join(", or ");

function wordsOf(mission: string, remedy: Remedy): string {
  switch (remedy.type) {
    case "hint":
      return remedy.text;
    case "resume":
      return `hfleet resume ${mission}`;
    case "abort":
      return `If that lasts: hfleet abort ${mission}`;
    case "release":
      return `hfleet release ${argumentOf(remedy.robot)}`;
    case "withdraw":
      return `${remedy.removeFirst ? "take it out of the area and run " : ""}hfleet withdraw ${argumentOf(remedy.robot)}`;
    case "lift":
      return "hfleet lift ZONE lets it work again";
  }
}
