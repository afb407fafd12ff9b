import type { MissionState } from "../../mission/state/index.ts";
import { LINK_LIMITS, type Report } from "../link/index.ts";

const GRID_ONLY = "it knows only grid missions: it reports neighbouring cells, and a floor mission needs laser scans";

/** Why a robot that sends this report cannot work in the mission. */
export function faultOf({ floor }: MissionState, { fault, scan }: Report): string | undefined {
  if (fault !== undefined) return `it reported a fault: ${fault.slice(0, LINK_LIMITS.faultCharacters)}`;
  return floor && scan && GRID_ONLY;
}
