/**
 * The version of the events' shapes. Raise it with every change to events.ts or fields.ts, and raise the logic with it.
 * docs/internals/versions.md has the steps.
 */
export const FORMAT_VERSION = 1;

/** Every format that this version reads. */
export const FORMATS: readonly number[] = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);
