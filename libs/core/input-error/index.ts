export { InputError } from "./input-error.ts";
export { suggest } from "./suggest.ts";
