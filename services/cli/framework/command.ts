import type { Effect } from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { Flag } from "./flag.ts";

/** A word that follows the command's name, such as MAP. */
export interface Argument<Value extends string | undefined = string | undefined> {
  readonly word: string;
  readonly help: string;
  readonly optional: boolean;
  readonly choices?: readonly string[] | undefined;
  /** Never set: it carries the type. */
  readonly value?: readonly [Value];
}

export const argument = <const Value extends string = string>(
  word: string,
  help: string,
  choices?: readonly Value[],
): Argument<Value> => ({ word, help, optional: false, choices });

export const optionalArgument = (word: string, help: string): Argument => ({ word, help, optional: true });

export type ValuesOf<Declared> = {
  readonly [Key in keyof Declared]: Declared[Key] extends Flag<infer Value>
    ? Value
    : Declared[Key] extends Argument<infer Value>
      ? Value
      : never;
};

export interface Outcome {
  /** What `--json` prints. */
  readonly json: unknown;
  /** What is printed otherwise, unless it is empty. */
  readonly text: string;
  /** The mission or the audit failed. */
  readonly failed?: boolean;
}

/** An Effect is interrupted by Ctrl-C and SIGTERM, and its scope is closed before the process ends. */
export type Work = Outcome | Effect<Outcome, unknown, Scope>;

type Arguments = Readonly<Record<string, Argument>>;
/** The key `turnCost` declares `--turn-cost`. */
type Flags = Readonly<Record<string, Flag<unknown>>>;

interface Declaration<A, F, Input> {
  readonly name: string;
  readonly summary: string;
  /** The heading under which `hfleet --help` lists it. */
  readonly group: "Missions" | "Operating" | "Records" | "Tools";
  readonly args: A;
  /** Every command has `--json` as well. */
  readonly flags: F;
  readonly examples: readonly [string, ...string[]];
  /** A signal then ends it with success. */
  readonly runsUntilStopped?: boolean;
  /** Imports what does the work only here, since `hfleet --help` loads every declaration. */
  readonly run: (input: Input) => Promise<Work>;
}

export type Subcommand = Declaration<Arguments, Flags, Record<string, unknown>>;

export const command = <A extends Arguments, F extends Flags>(
  declaration: Declaration<A, F, ValuesOf<A> & ValuesOf<F> & { readonly json: boolean }>,
): Subcommand => declaration as unknown as Subcommand;
