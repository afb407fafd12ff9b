import type { MissionState, Robot } from "../../mission/state/index.ts";

/** How much a robot turns on the spot while it sweeps a furnished floor. */
const RADIANS_PER_METRE = 0.8;

function secondsPerMetre({ floor }: MissionState, { topSpeed, turnRate }: Robot): number | undefined {
  if (topSpeed === undefined) return undefined;
  return 1 / topSpeed + (floor === undefined || turnRate === undefined ? 0 : RADIANS_PER_METRE / turnRate);
}

/** By robot: how many times as long it takes over the same work as the quickest. 1 if its speed is not known. */
export function pacesOf(state: MissionState): number[] {
  const times = state.robots.map((robot) => secondsPerMetre(state, robot));
  const least = times.reduce((low: number, time) => Math.min(low, time ?? Infinity), Infinity);
  return times.map((time) => (time === undefined ? 1 : time / least));
}
