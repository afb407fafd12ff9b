import { escapeMarkup } from "../svg-map/index.ts";

/** Markup that is ready. Everything else that is put into a page is text. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return "";
  return Array.isArray(content) ? content.map(markupOf).join("") : escapeMarkup(String(content));
}

/** Not named `html`, whose templates Prettier would lay out one tag to a line. */
export const markup = (parts: TemplateStringsArray, ...contents: readonly Content[]): Html =>
  new Html(parts.map((part, index) => part + markupOf(contents[index])).join(""));
