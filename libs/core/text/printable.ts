const LONGEST_QUOTE = 60;

/** Spells out the characters that would control a terminal, or not show at all. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);

/** A user's text as a message shows it: in quotes, on one line, and short. */
export const quoted = (text: string): string =>
  `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
