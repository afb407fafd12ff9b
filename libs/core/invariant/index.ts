export { assert, BrokenInvariant, defined } from "./invariant.ts";
