export type { ReadOnly } from "./read-only.ts";
