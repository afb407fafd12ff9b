import { quoted } from "../text/index.ts";
import type { Field } from "./fields.ts";
import { InputError } from "./input-error.ts";
import { suggest } from "./suggest.ts";

/** What to tell someone who typed a word that is not among the choices. */
export function adviceOn(word: string, choices: readonly string[], otherwise = `Use ${choices.join(", ")}`): string {
  const meant = suggest(word, choices);
  return meant === undefined ? otherwise : `Did you mean ${meant}?`;
}

/** The choice that `text` names, in any letter case. */
export function chosen<Choice extends string>(
  text: string,
  choices: readonly Choice[],
  source: string | Field,
): Choice {
  const found = choices.find((choice) => choice === text.toLowerCase());
  if (found !== undefined) return found;
  throw new InputError({ source, problem: `${quoted(text)} is not a choice`, advice: adviceOn(text, choices) });
}
