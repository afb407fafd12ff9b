export { adviceOn, chosen } from "./choice.ts";
export { type Field, type FieldNames, type Phrase, textOf } from "./fields.ts";
export { InputError, withFieldNames } from "./input-error.ts";
export { suggest } from "./suggest.ts";
