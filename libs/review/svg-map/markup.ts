import { printable } from "../../core/text/index.ts";

/** Text for an element or a quoted attribute, in HTML or XML. XML has no way to write controls or lone surrogates. */
export const escapeMarkup = (text: string): string =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
