/** Raise this with every change that makes a decider, a strategy or the fold answer some log differently. */
export const LOGIC_VERSION = 1;
