import type { Lift } from "./lift.ts";

/**
 * One `lift` for each shape that an event had in an earlier format, oldest first. Add to the end, and change none.
 * A new type of event, or a new optional field, needs no lift. docs/internals/versions.md has an example.
 */
export const LIFTS: readonly Lift[] = [];
