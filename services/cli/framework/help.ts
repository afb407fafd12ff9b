import type { Subcommand } from "./command.ts";
import { flagsOf } from "./flag.ts";

const COLUMNS = 100;
const GROUPS: readonly Subcommand["group"][] = ["Missions", "Operating", "Records", "Tools"];

type Row = readonly [term: string, meaning: string];

export function overview(commands: readonly Subcommand[]): string {
  const width = Math.max(...commands.map((command) => callOf(command).length));
  return paragraphs(
    "hfleet covers an unmapped area with a fleet of ground robots, and records every move.",
    "Usage: hfleet COMMAND [FLAGS]",
    ...GROUPS.map((group) => {
      const members = commands.filter((command) => command.group === group);
      return section(
        group,
        members.map((command): Row => [callOf(command), command.summary]),
        width,
      );
    }),
    "Examples:\n  hfleet demo\n  hfleet run floor.yaml --cell 0.3 --robots 8",
    "hfleet COMMAND --help lists a command's flags, and hfleet --version prints the version.",
  );
}

export function commandHelp(command: Subcommand): string {
  const args = Object.values(command.args).map(({ word, help, choices }): Row => [
    word,
    choices === undefined ? help : `${help}: ${choices.join(", ")}`,
  ]);
  const flags = flagsOf(command).map(({ name, word, help, variable }): Row => [
    word === undefined ? `--${name}` : `--${name} ${word}`,
    variable === undefined ? help : `${help} [${variable}]`,
  ]);
  const width = Math.max(...[...args, ...flags].map(([term]) => term.length));
  return paragraphs(
    `${command.summary}.`,
    `Usage: hfleet ${callOf(command)} [FLAGS]`,
    section("Arguments", args, width),
    section("Flags", flags, width),
    [command.examples.length > 1 ? "Examples:" : "Example:", ...command.examples].join("\n  "),
  );
}

const callOf = ({ name, args }: Subcommand): string =>
  [name, ...Object.values(args).map(({ word, optional }) => (optional ? `[${word}]` : word))].join(" ");

const paragraphs = (...texts: string[]): string => texts.filter((text) => text !== "").join("\n\n");

function section(title: string, rows: readonly Row[], width: number): string {
  if (rows.length === 0) return "";
  const line = new RegExp(`\\S.{0,${COLUMNS - width - 5}}(?=\\s|$)|\\S+`, "g");
  const lines = rows.flatMap(([term, meaning]) =>
    (meaning.match(line) ?? [""]).map((part, index) => `  ${(index === 0 ? term : "").padEnd(width)}  ${part}`),
  );
  return [`${title}:`, ...lines].join("\n");
}
