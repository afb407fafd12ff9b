// Strategies name their own reasons, so a name that is not here is shown as it is.

export const MOVE_REASONS: ReadonlyMap<string, string> = new Map([
  ["curve", "to follow the Hilbert curve"],
  ["evasion", "to get round a hole on the curve"],
  ["detour", "as a detour to work that the curve did not lead to"],
  ["rejoin", "to take up the curve again"],
  ["pocket", "to cover a small pocket before leaving it behind"],
  ["wall", "to work along a wall, where the curve is broken"],
  ["tour", "to follow its tour of the sector"],
  ["approach", "to reach the nearest work in its sector"],
  ["return", "to return to a start cell"],
]);

/** Where these have no entry, a reason means what it does on a grid. */
export const FLOOR_MOVE_REASONS: ReadonlyMap<string, string> = new Map([
  ["edge", "to sweep along a wall or round an obstacle"],
  ["lane", "to sweep a straight lane"],
  ["scrap", "to sweep a small leftover"],
  ["look", "to see more of the floor"],
  ["return", "to return to a start"],
]);

export const HAND_OVER_REASONS: ReadonlyMap<string, string> = new Map([
  ["idle", "the taker had nothing left to do"],
  ["detour", "that saved a long drive"],
  ["cut-off", "its owner could not reach it"],
  ["out-of-service", "its owner was out of service"],
]);

export const DOUBTS = {
  silent: "it fell silent",
  frozen: "its pose stopped moving",
  strayed: "it left its route",
} as const;

export const DROPS = {
  blocked: "it was barred",
  covered: "its goal no longer needed covering",
  "handed-over": "its goal had passed to another robot",
  jammed: "other robots stood in its way, and none could make room",
  unseen: "its laser did not show the floor ahead",
} as const;
