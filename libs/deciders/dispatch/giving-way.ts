import { cellAt, sideCells } from "../../core/grid/index.ts";
import type { EventOf } from "../../mission/events/index.ts";
import { isClear, type MissionState } from "../../mission/state/index.ts";
import { type Driver, isHeldUp, isParked } from "./driver.ts";
import type { Reservations } from "./reservations.ts";

// Robots are alike, so two that meet need not pass each other: the route passes instead, with its sector. This is
// TSWAP (Okumura and Défago, 2022). docs/internals/architecture.md shows why it cannot go on for ever.

/** Turns a diagonal step whose side is taken into two straight ones, by the free side if there is one. */
export function straighten(state: MissionState, reservations: Reservations, driver: Driver): void {
  const sides = sideCells(state.area, driver.robot.cell, driver.route.at(-1)!);
  const free = sides.find((side) => isClear(state, side) && reservations.otherHolder(side, driver) === undefined);
  driver.route.push(free ?? driver.awaited);
}

/**
 * The robots among which routes must pass for a held-up driver to get on, each in the way of the one before it: a
 * parked robot, or a ring of robots that all wait for each other. Nothing, when waiting will do.
 */
export function jamOf(reservations: Reservations, driver: Driver): Driver[] | undefined {
  const ahead = (behind: Driver): Driver | undefined => reservations.otherHolder(behind.awaited, behind);
  const first = ahead(driver);
  if (first !== undefined && isParked(first)) return [driver, first];
  const ring = new Set([driver]);
  for (let next = first; next !== undefined && isHeldUp(next); next = ahead(next)) {
    if (next === driver) return [...ring];
    if (ring.has(next) || next.awaited !== next.route.at(-1)) return undefined;
    ring.add(next);
  }
  return undefined;
}

/** Each robot takes the rest of the route of the one behind it. */
export function passRoutesOn(state: MissionState, jam: readonly Driver[]): EventOf<"WorkSwapped"> {
  const rests = jam.map(({ route }) => route.slice(0, -1));
  const swaps = jam.map((driver, index) => {
    const behind = (index + jam.length - 1) % jam.length;
    driver.route = rests[behind]!;
    driver.swapsInFlight++;
    const route = driver.route.map((cell) => cellAt(state.area, cell)).reverse();
    return { robot: driver.robot.name, from: jam[behind]!.robot.name, route };
  });
  return { type: "WorkSwapped", swaps };
}
