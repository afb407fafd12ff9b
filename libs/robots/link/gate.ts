import type { Command } from "./messages.ts";

/** A robot leaves a mission that has not ended only after so many commands from another, with none from its own between. */
const CALLS_TO_DESERT = 5;

/** Keeps the one command that a robot is to obey, of all that reach it. */
export class CommandGate {
  command: Command | undefined;
  #foreignCalls = 0;

  /** The command is taken if it is `newer`, or the `first` of a mission. */
  admit(command: Command): "first" | "newer" | "old" | "foreign" {
    const last = this.command;
    const same = last?.mission === command.mission;
    if (!same && last !== undefined) {
      if (command.mode === "end") return "foreign";
      if (last.mode !== "end" && ++this.#foreignCalls < CALLS_TO_DESERT) return "foreign";
    }
    this.#foreignCalls = 0;
    if (same && (command.number < last.number || (command.number === last.number && command.step <= last.step)))
      return "old";
    this.command = command;
    return same ? "newer" : "first";
  }
}
