import type { FieldNames, InputError } from "../../../libs/core/input-error/index.ts";

/** As on the start form. Any other field goes by its name in the request. */
const LABELS: Readonly<Record<string, string>> = { robots: "Robots", starts: "Starts", cellMetres: "Cell size" };

export const FORM_NAMES: FieldNames = {
  nameOf: ([field]) => LABELS[field]?.toLowerCase() ?? field,
  originOf: ([field]) => ({ source: LABELS[field] ?? field }),
};

export const messageOf = (error: InputError): string => error.withNames(FORM_NAMES).message;
