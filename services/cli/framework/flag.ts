import { chosen, InputError } from "../../../libs/core/input-error/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import type { Subcommand } from "./command.ts";

export interface Flag<Value> {
  /** What stands for its value in the help. A switch has none. */
  readonly word: string | undefined;
  readonly help: string;
  readonly repeats?: boolean;
  readonly choices?: readonly string[];
  /** The environment variable that is read when the flag is not given. */
  readonly variable?: string;
  /** `texts` has one entry for each time that it was given, and `source` names it in a message. */
  readonly read: (texts: readonly string[], source: string) => Value;
}

/** A flag with a value. `parse` gives nothing for a text that is not what is `expected`. */
export const parsed = <Value>(
  word: string,
  help: string,
  expected: string,
  parse: (text: string) => Value | undefined,
): Flag<Value | undefined> => ({
  word,
  help,
  read([text], source) {
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined) throw new InputError({ source, problem: `${quoted(text)} is not ${expected}` });
    return value;
  },
});

export const text = (word: string, help: string): Flag<string | undefined> => ({ word, help, read: ([text]) => text });

export const toggle = (help: string): Flag<boolean> => ({ word: undefined, help, read: (texts) => texts.length > 0 });

export const integer = (word: string, help: string, min: number, max: number): Flag<number | undefined> =>
  parsed(word, help, `a whole number from ${min} to ${max}`, (text) => {
    const value = wholeOf(text);
    return value !== undefined && value >= min && value <= max ? value : undefined;
  });

export const wholeOf = (text: string): number | undefined => (/^\d+$/.test(text) ? Number(text) : undefined);

/** `Number` alone would take "0x10", "Infinity" and a blank. */
export const decimalOf = (text: string): number | undefined =>
  /^(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;

export const choice = <const Choice extends string>(
  word: string,
  help: string,
  choices: readonly Choice[],
): Flag<Choice | undefined> => ({
  word,
  help: `${help}: ${choices.join(", ")}`,
  choices,
  read: ([text], source) => (text === undefined ? undefined : chosen(text, choices, source)),
});

/** The default is written as a user would write it. */
export const withDefault = <Value>(flag: Flag<Value | undefined>, fallback: string): Flag<Value> => ({
  ...flag,
  help: `${flag.help} (default ${fallback})`,
  read: (texts, source) => flag.read(texts.length > 0 ? texts : [fallback], source)!,
});

/** Only states the default. The command applies it later, for example after it has read a mission file. */
export const withDefaultInHelp = <Value>(flag: Flag<Value>, fallback: string): Flag<Value> => ({
  ...flag,
  help: `${flag.help} (default ${fallback})`,
});

export const required = <Value>(flag: Flag<Value | undefined>): Flag<Value> => ({
  ...flag,
  help: `${flag.help} (required)`,
  read(texts, source) {
    if (texts.length === 0) throw new InputError({ source, problem: "this flag is required", advice: flag.help });
    return flag.read(texts, source)!;
  },
});

export const repeated = <Value>(flag: Flag<Value | undefined>): Flag<readonly Value[]> => ({
  ...flag,
  repeats: true,
  read: (texts, source) => texts.map((text) => flag.read([text], source)!),
});

export const fromEnvironment = <Value>(flag: Flag<Value>, variable: string): Flag<Value> => ({ ...flag, variable });

export interface NamedFlag extends Flag<unknown> {
  readonly key: string;
  /** As it is typed, without its dashes. */
  readonly name: string;
}

/** The key `turnCost` gives `turn-cost`. */
export const flagNameOf = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const flagsOf = (command: Subcommand): NamedFlag[] =>
  Object.entries({ ...command.flags, json: toggle("Print the result as one JSON document") }).map(([key, flag]) => ({
    ...flag,
    key,
    name: flagNameOf(key),
  }));
