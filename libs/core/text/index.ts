export { count, duration, table } from "./figures.ts";
export { printable, quoted } from "./printable.ts";
export { shellWord } from "./shell-word.ts";
