import type { FieldNames, InputError } from "../../../libs/core/input-error/index.ts";

/** As on the start form. Any other field goes by its name in the request. */
const LABELS: Readonly<Record<string, string>> = {
  robots: "Robots",
  starts: "Starts",
  startsAt: "Starts in metres",
  cellMetres: "Cell size",
  ignoreSpecks: "Ignore specks",
  radiusMetres: "Radius",
  toolMetres: "Tool width",
  marginMetres: "Margin",
  senseMetres: "Laser range",
  topSpeed: "Top speed",
  turnRate: "Turn rate",
};

export const FORM_NAMES: FieldNames = {
  nameOf: ([field]) => LABELS[field]?.toLowerCase() ?? field,
  originOf: ([field]) => ({ source: LABELS[field] ?? field }),
};

export const messageOf = (error: InputError): string => error.withNames(FORM_NAMES).message;
