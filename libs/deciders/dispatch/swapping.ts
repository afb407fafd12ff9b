import { cellAt, sideCells } from "../../core/grid/index.ts";
import { assert } from "../../core/invariant/index.ts";
import type { EventOf } from "../../mission/events/index.ts";
import { isClear, type MissionState } from "../../mission/state/index.ts";
import { type Mover, isHeldUp, isParked, isStanding } from "./mover.ts";
import type { Reservations } from "./reservations.ts";

// Robots are alike, so two that meet need not pass each other: the route passes instead, with its sector. This is
// TSWAP (Okumura and Défago, 2022). docs/internals/architecture.md shows why it cannot go on for ever.

/** Turns a diagonal step whose side is taken into two straight ones, by the free side if there is one. */
export function straighten(state: MissionState, reservations: Reservations, mover: Mover): void {
  const sides = sideCells(state.area, mover.robot.cell, mover.route.at(-1)!);
  const free = sides.find((side) => isClear(state, side) && reservations.otherHolder(side, mover) === undefined);
  mover.route.push(free ?? mover.awaited);
}

/**
 * The robots among which routes must pass for a held-up mover to get on, each in the way of the one before it: a
 * parked robot, or a ring of robots that all wait for each other. Nothing, when waiting will do.
 */
export function jamOf(reservations: Reservations, mover: Mover): Mover[] | undefined {
  const ahead = (behind: Mover): Mover | undefined => reservations.otherHolder(behind.awaited, behind);
  const first = ahead(mover);
  if (first !== undefined && isParked(first)) return [mover, first];
  const ring = new Set([mover]);
  for (let next = first; next !== undefined && isHeldUp(next); next = ahead(next)) {
    if (next === mover) return [...ring];
    if (ring.has(next) || next.awaited !== next.route.at(-1)) return undefined;
    ring.add(next);
  }
  return undefined;
}

/** Each robot takes the rest of the route of the one behind it. */
export function passRoutesOn(state: MissionState, jam: readonly Mover[]): EventOf<"WorkSwapped"> {
  assert(jam.every(isStanding), "only robots that stand still swap their routes");
  const rests = jam.map(({ route }) => route.slice(0, -1));
  const swaps = jam.map((mover, index) => {
    const behind = (index + jam.length - 1) % jam.length;
    mover.route = rests[behind]!;
    mover.swapsInFlight++;
    const route = mover.route.map((cell) => cellAt(state.area, cell)).reverse();
    return { robot: mover.robot.name, from: jam[behind]!.robot.name, route };
  });
  return { type: "WorkSwapped", swaps };
}
