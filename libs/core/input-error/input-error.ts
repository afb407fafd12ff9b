import { printable } from "../text/index.ts";

interface InputFault {
  /** The file, or the flag, that holds the fault. */
  readonly source: string;
  /** Where in it: a line, a key, a pixel. */
  readonly place?: string | undefined;
  readonly problem: string;
  /** What the user can do about it. */
  readonly advice?: string | undefined;
}

const sentence = (text: string): string => (text.endsWith("?") ? text : `${text}.`);

/** Bad input of any kind. The command prints its message alone, and exits with 2. */
export class InputError extends Error {
  readonly _tag = "InputError";
  override readonly name = "InputError";
  readonly fault: InputFault;

  constructor(fault: InputFault) {
    const where = fault.place === undefined ? fault.source : `${fault.source}, ${fault.place}`;
    const advice = fault.advice === undefined ? "" : ` ${sentence(fault.advice)}`;
    super(printable(`${where}: ${sentence(fault.problem)}${advice}`));
    this.fault = fault;
  }
}
