import { FORMAT_VERSION, type Message } from "../events/index.ts";
import type { MissionState } from "./state.ts";

/**
 * Raise this with every change that makes a decider, a strategy or the fold answer some log differently.
 * docs/internals/versions.md has the steps.
 */
export const LOGIC_VERSION = 2;

/** The version of the logic that decides from the latest event on. */
export const logicOf = (state: MissionState): number => state.upgradedTo ?? state.created.logic;

/** Takes an unfinished mission over from older logic. It is the same from every sender, so the log admits it once. */
export const upgradeMessage = (logic: number): Message => ({
  source: `upgrade/${logic}`,
  position: 1,
  cause: 0,
  event: { type: "MissionUpgraded", logic, format: FORMAT_VERSION },
});
