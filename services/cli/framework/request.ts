import { parseArgs } from "node:util";
import { adviceOn, chosen, InputError } from "../../../libs/core/input-error/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import type { Subcommand } from "./command.ts";
import { flagsOf, type NamedFlag } from "./flag.ts";

export interface CommandRequest {
  readonly kind: "command";
  readonly command: Subcommand;
  /** By the flag's key: one text for each time that it was given. A switch has an empty text. */
  readonly flagTexts: ReadonlyMap<string, readonly string[]>;
  readonly args: Readonly<Record<string, string | undefined>>;
}

type Request =
  { readonly kind: "version" } | { readonly kind: "help"; readonly command: Subcommand | undefined } | CommandRequest;

/** Parses a command line. Node's strict mode is off, since its messages suggest no flag and it allows one twice. */
export function requestOf(commands: readonly Subcommand[], words: readonly string[]): Request {
  const [first, ...rest] = words;
  if (first === "--version" || first === "-V") return { kind: "version" };
  if (first === undefined || first === "help" || isHelp(first))
    return { kind: "help", command: rest[0]?.startsWith("-") === false ? commandNamed(commands, rest[0]) : undefined };
  const command = commandNamed(commands, first);
  const beforeDashes = rest.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  if (beforeDashes.some(isHelp)) return { kind: "help", command };
  if (beforeDashes.includes("--version")) return { kind: "version" };

  const flags = flagsOf(command);
  const options = Object.fromEntries(
    flags.map(({ name, word }) => [name, { type: word === undefined ? "boolean" : "string" } as const]),
  );
  const { tokens, positionals } = parseArgs({ args: rest, options, strict: false, tokens: true });
  const flagTexts = new Map<string, readonly string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = flagNamed(command, flags, rest[token.index]!.split("=")[0]!);
    const source = `--${flag.name}`;
    const earlier = flagTexts.get(flag.key) ?? [];
    if (earlier.length > 0 && !flag.repeats && flag.word !== undefined)
      throw new InputError({ source, problem: "it is given twice", advice: "Keep one" });
    if (flag.word === undefined && token.value !== undefined)
      throw new InputError({ source, problem: "it takes no value", advice: `Write ${source} alone, or leave it out` });
    if (flag.word !== undefined && (!token.value || token.value.startsWith("--")))
      throw new InputError({ source, problem: "its value is missing", advice: `Write ${source} ${flag.word}` });
    flagTexts.set(flag.key, [...earlier, token.value ?? ""]);
  }
  return { kind: "command", command, flagTexts, args: argumentsOf(command, positionals) };
}

const isHelp = (word: string): boolean => word === "--help" || word === "-h";

function commandNamed(commands: readonly Subcommand[], name: string): Subcommand {
  const command = commands.find((command) => command.name === name);
  if (command !== undefined) return command;
  const flag = name.startsWith("-");
  const names = flag ? ["--help", "--version"] : commands.map(({ name }) => name);
  throw new InputError({
    source: name,
    problem: flag ? "the command comes first, and its flags after it" : "there is no such command",
    advice: adviceOn(name, names, "Run hfleet --help to see the commands"),
  });
}

function flagNamed(command: Subcommand, flags: readonly NamedFlag[], typed: string): NamedFlag {
  const flag = flags.find(({ name }) => `--${name}` === typed);
  if (flag !== undefined) return flag;
  const names = [...flags.map(({ name }) => `--${name}`), "--help"];
  throw new InputError({
    source: typed,
    problem: `hfleet ${command.name} has no such flag`,
    advice: adviceOn(typed, names, `Run hfleet ${command.name} --help to see its flags`),
  });
}

function argumentsOf(command: Subcommand, words: readonly string[]): CommandRequest["args"] {
  const declared = Object.entries(command.args);
  const source = `hfleet ${command.name}`;
  const advice = `For example: ${command.examples[0]}`;
  if (words.length > declared.length)
    throw new InputError({ source, problem: `${quoted(words[declared.length]!)} is one word too many`, advice });
  return Object.fromEntries(
    declared.map(([key, { word, optional, choices }], index) => {
      const text = words[index];
      if (text === "" || (text === undefined && !optional))
        throw new InputError({ source, problem: `${word} is missing`, advice });
      return [key, text !== undefined && choices !== undefined ? chosen(text, choices, source) : text];
    }),
  );
}
