import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const inCheckout = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const read = (path: string): string => readFileSync(inCheckout(path), "utf8");

export const PAGES = [
  "README.md",
  ...readdirSync(inCheckout("docs"), { recursive: true, encoding: "utf8" }).flatMap((name) =>
    name.endsWith(".md") ? [`docs/${name}`] : [],
  ),
];

const FENCED = /^( *)```(\w*)\n(.*?)^\1```$/gms;

/** A page's fenced blocks in one language, without the indent that they have in a list. */
export const blocksOf = (page: string, language: string): string[] =>
  [...read(page).matchAll(FENCED)]
    .filter((match) => match[2] === language)
    .map(([, indent, , text]) => text!.replace(new RegExp(`^${indent}`, "gm"), ""));

export const proseOf = (page: string): string => read(page).replace(FENCED, "");

/** What stands between backticks. */
export const spansIn = (text: string): string[] =>
  [...text.matchAll(/`([^`]+)`/g)].map(([, span]) => span!.replace(/\s+/g, " "));

export const spansOf = (page: string): string[] => spansIn(proseOf(page));

/** The cells of each row of a page's tables. */
export const rowsOf = (page: string): string[][] =>
  (proseOf(page).match(/^\|.*\|$/gm) ?? []).map((row) =>
    row
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.trim()),
  );

/** What a reader is to type: the lines of `sh` blocks, and those after a prompt in `console` blocks. */
export const typedLinesOf = (page: string): string[] => [
  ...blocksOf(page, "sh").flatMap((block) => block.split("\n")),
  ...blocksOf(page, "console").flatMap((block) => block.replaceAll("\\\n", "").match(/(?<=^\$ ).*/gm) ?? []),
];

/** The words after `hfleet` in a line that calls it. */
export const wordsOf = (line: string): string[] | undefined =>
  /(?:^|\s)hfleet (.*)/.exec(line.replace(/\s+#.*/, ""))?.[1]!.split(/\s+/);
