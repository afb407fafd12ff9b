import type { Strategy } from "../strategy.ts";

/** Each robot keeps its first sector. */
export const floorWorkSharer: Strategy["workSharer"] = () => () => [];
