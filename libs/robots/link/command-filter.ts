import type { Command } from "./messages.ts";

/** A robot leaves an unfinished mission only after this many commands in a row from another mission. */
const COMMANDS_TO_SWITCH = 5;

/** Keeps the one command that a robot is to obey, of all that reach it. */
export class CommandFilter {
  command: Command | undefined;
  #foreignCommands = 0;

  /** The command is taken if it is `newer`, or the `first` of a mission. */
  admit(command: Command): "first" | "newer" | "old" | "foreign" {
    const last = this.command;
    const same = last?.mission === command.mission;
    if (!same && last !== undefined) {
      if (command.mode === "end") return "foreign";
      if (last.mode !== "end" && ++this.#foreignCommands < COMMANDS_TO_SWITCH) return "foreign";
    }
    this.#foreignCommands = 0;
    if (same && (command.number < last.number || (command.number === last.number && command.step <= last.step)))
      return "old";
    this.command = command;
    return same ? "newer" : "first";
  }
}
