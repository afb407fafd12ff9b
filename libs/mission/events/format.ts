/**
 * The version of the events' shapes. Raise it with every change to a shape or to the tables, and raise the logic with it.
 * docs/internals/versions.md has the steps.
 */
export const FORMAT_VERSION = 2;

export const READABLE_FORMATS: readonly number[] = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);
