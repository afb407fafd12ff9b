import { InputError } from "../../../libs/core/input-error/index.ts";

const FIELDS: Readonly<Record<string, string>> = { "--robots": "Robots", "--start": "Starts", "--cell": "Cell size" };

export const withoutFlags = (text: string): string =>
  text.replace("Set --cell", "Set the cell size").replace(" --cell", " cell size");

/** The libs name the command's flags, which someone at the console has not typed. */
export const messageOf = ({ fault }: InputError): string =>
  withoutFlags(new InputError({ ...fault, source: FIELDS[fault.source] ?? fault.source }).message);
