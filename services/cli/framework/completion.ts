import type { Subcommand } from "./command.ts";
import { flagsOf } from "./flag.ts";

export function completionScript(commands: readonly Subcommand[], shell: "bash" | "zsh" | "fish"): string {
  if (shell === "fish") return fish(commands);
  return (shell === "zsh" ? "autoload -U +X bashcompinit && bashcompinit\n" : "") + bash(commands);
}

const argumentChoices = ({ args }: Subcommand): string[] => Object.values(args).flatMap(({ choices = [] }) => choices);

/** Where it offers nothing, the shell falls back to file names. */
function bash(commands: readonly Subcommand[]): string {
  const cases = commands.flatMap((command) => {
    const { name } = command;
    const flags = flagsOf(command);
    const rows = [
      ...flags.flatMap((flag) => (flag.choices ? [[`"${name} --${flag.name} "*`, ...flag.choices]] : [])),
      [`"${name} "*" -"*`, ...flags.map((flag) => `--${flag.name}`), "--help"],
      [`"${name} ${name} "*`, ...argumentChoices(command)],
    ];
    return rows
      .filter((row) => row.length > 1)
      .map(([when, ...words]) => `    ${when}) offers="${words.join(" ")}" ;;`);
  });
  return `_hfleet() {
  local offers="" typed="\${COMP_WORDS[COMP_CWORD]}"
  case "\${COMP_WORDS[1]} \${COMP_WORDS[COMP_CWORD-1]} $typed" in
${cases.join("\n")}
  esac
  [ "$COMP_CWORD" -eq 1 ] && offers="${commands.map(({ name }) => name).join(" ")} --help --version"
  COMPREPLY=($(compgen -W "$offers" -- "$typed"))
}
complete -o default -F _hfleet hfleet`;
}

function fish(commands: readonly Subcommand[]): string {
  const literal = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const offer = (words: readonly string[] = []): string => (words.length > 0 ? ` -f -a '${words.join(" ")}'` : "");
  const lines = commands.flatMap((command) => {
    const within = `complete -c hfleet -n '__fish_seen_subcommand_from ${command.name}'`;
    return [
      `complete -c hfleet -n __fish_use_subcommand${offer([command.name])} -d ${literal(command.summary)}`,
      ...(argumentChoices(command).length > 0 ? [within + offer(argumentChoices(command))] : []),
      ...flagsOf(command).map(
        ({ name, word, choices, help }) =>
          `${within} -l ${name}${word ? " -r" : ""}${offer(choices)} -d ${literal(help)}`,
      ),
    ];
  });
  return lines.join("\n");
}
