import { eachRowTouched } from "../../core/body/index.ts";
import type { Area, Size } from "../../core/grid/index.ts";
import type { ReadOnly } from "../../core/read-only/index.ts";
import type { EventOf } from "../events/index.ts";
import type { WritableState } from "./state.ts";

export type FloorSettings = NonNullable<EventOf<"MissionCreated">["floor"]>;

/** A floor mission's lengths, in cells. */
export interface FloorSizes {
  /** Of the body, and of the body with its margin. */
  readonly radius: number;
  readonly reach: number;
  /** Half the tool's width. */
  readonly toolReach: number;
  /** From one lane to the next: a whole number, and no more than the tool's width. */
  readonly lane: number;
  readonly sense: number;
  /** From a waypoint, the laser shows all that body and tool pass over on a leg of this length. */
  readonly longestLeg: number;
}

/** Where a body can be, by what the mission knows. It is a `BodyMap`. */
export interface WritableFloor extends FloorSizes {
  readonly area: Size;
  /** By cell: 1 unless it is free by a scan or by the prior map, and nothing bars it. */
  readonly closed: Uint8Array;
  /** By cell: how many closed cells a body there would touch with its margin, and 1 unless that is none. */
  readonly touched: Uint16Array;
  readonly tight: Uint8Array;
  /** From a cell to the first and the last of each row that such a body touches: dy, then dx. */
  readonly disc: Int32Array;
  /** The last event that opened or closed a cell. */
  changedSeq: number;
}

export type Floor = ReadOnly<WritableFloor>;

/** A robot is granted a few legs at a time, and scans at the end of each. */
const LONGEST_LEG_METRES = 1;
const SHORTEST_LEG_CELLS = 3;
/** Keeps the count of the cells under a body within 16 bits. */
const LARGEST_REACH_CELLS = 128;

export function sizesOf({ cellMetres }: Area, floor: FloorSettings): FloorSizes {
  const reach = (floor.radiusMetres + floor.marginMetres) / cellMetres;
  const toolReach = floor.toolMetres / 2 / cellMetres;
  const sense = floor.senseMetres / cellMetres;
  const inView = sense - Math.max(reach, toolReach) - 1;
  return {
    radius: floor.radiusMetres / cellMetres,
    reach,
    toolReach,
    // In floating point, 0.3 / 0.05 is just below 6.
    lane: Math.floor(2 * toolReach + 1e-6),
    sense,
    longestLeg: Math.min(Math.max(LONGEST_LEG_METRES / cellMetres, SHORTEST_LEG_CELLS), inView),
  };
}

/** Why no mission can be run with these sizes on this area, with the nearest value that would do. */
export function sizeProblem(
  area: Area,
  floor: FloorSettings,
): { field: keyof FloorSettings; problem: string } | undefined {
  const { reach, lane, sense, longestLeg } = sizesOf(area, floor);
  // Rounded to the side on which the value is accepted.
  const atLeast = (cells: number): string => `${Math.ceil(cells * area.cellMetres * 1e4 - 1e-6) / 1e4} m`;
  const atMost = (cells: number): string => `${Math.floor(cells * area.cellMetres * 1e4 + 1e-6) / 1e4} m`;
  if (reach > LARGEST_REACH_CELLS) {
    const problem = `with its margin, the body is too large for pixels of ${atLeast(1)}, which allow ${atMost(LARGEST_REACH_CELLS)}`;
    return { field: "radiusMetres", problem };
  }
  if (lane < 1) return { field: "toolMetres", problem: `the tool must be at least one pixel wide, ${atLeast(1)}` };
  if (longestLeg >= SHORTEST_LEG_CELLS - 1e-6) return undefined;
  const least = atLeast(sense + SHORTEST_LEG_CELLS - longestLeg);
  return { field: "senseMetres", problem: `the laser must reach at least ${least}, to see past the body and the tool` };
}

export function initialFloor(area: Area, settings: FloorSettings): WritableFloor {
  const sizes = sizesOf(area, settings);
  const cells = area.width * area.height;
  const disc: number[] = [];
  let under = 0;
  eachRowTouched(area, 0, 0, sizes.reach, (dy, _, dx) => {
    disc.push(dy, dx);
    under += 2 * dx + 1;
  });
  return {
    ...sizes,
    area,
    closed: new Uint8Array(cells).fill(1),
    touched: new Uint16Array(cells).fill(under),
    tight: new Uint8Array(cells).fill(1),
    disc: Int32Array.from(disc),
    changedSeq: 0,
  };
}

/** Call this after every change to what is known of a cell. */
export function updateFloor(state: WritableState, floor: WritableFloor, cell: number): void {
  const isFree = state.barriers[cell] === 0 && (state.sensed[cell] === 1 || state.priorFree?.[cell] === 1);
  const { closed, touched, tight, disc } = floor;
  if (isFree === (closed[cell] === 0)) return;
  closed[cell] = isFree ? 0 : 1;
  floor.changedSeq = state.seq;
  const { width } = state.area;
  const x = cell % width;
  const change = isFree ? -1 : 1;
  for (let index = 0; index < disc.length; index += 2) {
    const row = cell - x + disc[index]! * width;
    if (row < 0 || row >= closed.length) continue;
    const last = row + Math.min(x + disc[index + 1]!, width - 1);
    for (let near = row + Math.max(x - disc[index + 1]!, 0); near <= last; near++)
      tight[near] = (touched[near]! += change) === 0 ? 0 : 1;
  }
}
