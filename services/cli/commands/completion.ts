import { argument, type Subcommand, command } from "../framework/command.ts";

export const completion = (commands: () => readonly Subcommand[]): Subcommand =>
  command({
    name: "completion",
    summary: "Print a script that completes hfleet's commands and flags",
    group: "Tools",
    args: { shell: argument("SHELL", "The shell", ["bash", "zsh", "fish"]) },
    flags: {},
    examples: ["source <(hfleet completion bash)", "hfleet completion fish | source"],
    async run({ shell }) {
      const script = (await import("../framework/completion.ts")).completionScript(commands(), shell);
      return { json: { shell, script }, text: script };
    },
  });
