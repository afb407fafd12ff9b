import { printable } from "../text/index.ts";
import { type Field, type FieldNames, type Phrase, textOf } from "./fields.ts";

interface InputFault<Source = string, Advice = string> {
  /** The file, flag or field that holds the fault. */
  readonly source: Source;
  /** Where in it: a line, a key, a pixel. */
  readonly place?: string | undefined;
  readonly problem: string;
  /** What the user can do about it. */
  readonly advice?: Advice | undefined;
}

type FaultWithFields = InputFault<string | Field, Phrase>;

const OWN_NAMES: FieldNames = { nameOf: ([name]) => name };

const sentence = (text: string): string => (text.endsWith("?") ? text : `${text}.`);

/** Bad input of any kind. The command prints its message alone, and exits with 2. */
export class InputError extends Error {
  readonly _tag = "InputError";
  override readonly name = "InputError";
  /** The parts of the message. */
  readonly fault: InputFault;
  declare private readonly withFields: FaultWithFields;

  constructor(withFields: FaultWithFields) {
    const fault = named(withFields, OWN_NAMES);
    const where = fault.place === undefined ? fault.source : `${fault.source}, ${fault.place}`;
    const advice = fault.advice === undefined ? "" : ` ${sentence(fault.advice)}`;
    super(printable(`${where}: ${sentence(fault.problem)}${advice}`));
    this.fault = fault;
    // Not a # field, which cannot be read through the proxy that Effect puts round an error.
    Object.defineProperty(this, "withFields", { value: withFields });
  }

  /** The same error with its fields named for the user. They are text from then on, so the first caller's names stay. */
  withNames(names: FieldNames): InputError {
    return new InputError(named(this.withFields, names));
  }
}

function named({ source, place, problem, advice }: FaultWithFields, names: FieldNames): InputFault {
  const origin =
    typeof source === "string" ? { source } : (names.originOf?.(source) ?? { source: names.nameOf(source) });
  return { source: origin.source, place: origin.place ?? place, problem, advice: advice && textOf(advice, names) };
}

/** Runs `act`, and names the fields in any `InputError` that it throws. */
export async function withFieldNames<Value>(names: FieldNames, act: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await act();
  } catch (error) {
    throw error instanceof InputError ? error.withNames(names) : error;
  }
}
