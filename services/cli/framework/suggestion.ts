import { suggest } from "../../../libs/core/input-error/index.ts";

/** What to tell someone who typed a word that is not among the choices. */
export function adviceOn(word: string, choices: readonly string[], otherwise = `Use ${choices.join(", ")}`): string {
  const meant = suggest(word, choices);
  return meant === undefined ? otherwise : `Did you mean ${meant}?`;
}
