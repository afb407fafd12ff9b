/** A part of what a user asked for, such as `["starts", 1]`. A lib does not know what the user calls it. */
export type Field = readonly [name: string, ...rest: (string | number)[]];

/** Text that may mention fields: `["Use a larger ", ["cellMetres"]]`. */
export type Phrase = string | readonly (string | Field)[];

/** What fields are called in one interface: flags, keys of a file, labels on a form, or options. */
export interface FieldNames {
  nameOf(field: Field): string;
  /** Where the field's value came from, if that is not just its name: a file and a line, for example. */
  originOf?(field: Field): { readonly source: string; readonly place?: string | undefined } | undefined;
}

export const textOf = (phrase: Phrase, names: FieldNames): string =>
  typeof phrase === "string"
    ? phrase
    : phrase.map((part) => (typeof part === "string" ? part : names.nameOf(part))).join("");
