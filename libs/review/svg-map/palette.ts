/** Neighbours in this list are far apart in hue, since neighbouring sectors get them. */
export const ROBOT_COLOURS = ["#1f6fb5", "#d9730d", "#1a8a5a", "#9b4dca", "#c2457e", "#8f7a0a", "#0e93a8", "#7a5240"];

export const colourOf = (robotIndex: number): string => ROBOT_COLOURS[robotIndex % ROBOT_COLOURS.length]!;

export const INK = {
  text: "#1c2430",
  softText: "#5b6573",
  rule: "#98a1ad",
  unseen: "#d5d9df",
  free: "#ffffff",
  hole: "#2b323d",
  keepOut: "#c62828",
  alarm: "#c62828",
} as const;

/** A floor has walls as thin as a line, and much that is never seen, so that is drawn paler than on a grid. */
export const FLOOR_INK = { unseen: "#dfe3e8", priorWall: "#8b94a1", missed: "#f0443a", outOfReach: "#ffdf70" } as const;
