import { distanceBetween } from "../../libs/core/body/index.ts";
import { cellAt, formatCell, type Grid } from "../../libs/core/grid/index.ts";
import { Barrier, fold, heldCells, inService, type MissionState } from "../../libs/mission/state/index.ts";
import { Reach, reachOf } from "../../libs/mission/status/index.ts";
import { pathRecorder } from "../../libs/review/path/index.ts";
import { touchesIn } from "../support/floor-paths.ts";
import type { Trial } from "./trial.ts";

/** What a completed mission may leave of the due floor, as the audit has it: this share, and so many of the tool's discs. */
const SCRAPS = { share: 0.05, discs: 4 };

/** The fleet's map after every scan, and the exported path. */
export function ofWay({ record, truth, spec, comesOrGoes }: Trial): string[] {
  const { lasting } = truth;
  const toPath = pathRecorder();
  const problems: string[] = [];
  let state: MissionState | undefined;
  const path = record.flatMap((entry) => {
    const { sensed, barriers } = (state = fold(state, entry));
    const isWrong = (blocked: number, cell: number): boolean =>
      blocked === 1 && sensed[cell] === 1 && (barriers[cell]! & Barrier.hole) === 0;
    const wrong = entry.event.type === "ScanMerged" && problems.length === 0 ? lasting.blocked.findIndex(isWrong) : -1;
    if (wrong >= 0)
      problems.push(`event ${entry.seq} has ${formatCell(cellAt(lasting, wrong))} free, which is blocked`);
    return toPath(state, entry);
  });
  const touches = touchesIn(path, lasting, spec.area, spec.floor!.radiusMetres);
  return [
    ...problems,
    ...touches.filter((touch) => !(comesOrGoes && touch.includes(" meets "))).map((touch) => `path: ${touch}`),
  ];
}

/** Every pixel whose centre is under a body is one that its robot holds. */
export function ofPlaces({ state, truth }: Trial): string[] {
  return state.robots.flatMap((robot) => {
    const body = truth.bodies.get(robot.name)?.robot;
    if (body === undefined || robot.unseen) return [];
    const [held, { place, radius }] = [new Set(heldCells(state, robot)), body];
    const beyond = [...state.covered.keys()]
      .filter((cell) => !held.has(cell))
      .map((cell) => cellAt(state.area, cell))
      .find(([x, y]) => Math.hypot(place.x - x, place.y - y) < radius);
    return beyond ? [`${robot.name} is on ${formatCell(beyond)}, which it does not hold`] : [];
  });
}

/** Compares what was swept with what the working robots could reach on the true floor. */
export function ofWork({ state, truth, spec }: Trial): string[] {
  const { world, obstructed } = truth;
  const floor = state.floor!;
  // An obstacle that has gone stays in the map until a robot happens to see that.
  const isExcused = (cell: number): boolean =>
    (state.barriers[cell]! & (obstructed.has(cell) ? ~0 : Barrier.keepOut | Barrier.wreck)) !== 0;
  const open: Grid = { ...world, blocked: world.blocked.map((is, cell) => Number(is === 1 || isExcused(cell))) };
  const kinds = reachOf(
    open,
    state.robots.filter(inService).map(({ cell }) => cell),
    floor,
  );
  const due = [...kinds.keys()].filter((cell) => kinds[cell] === Reach.due);
  const left = due.filter((cell) => state.covered[cell] === 0);
  const problems: string[] = [];
  if (left.length > SCRAPS.share * due.length + SCRAPS.discs * Math.PI * floor.toolReach ** 2)
    problems.push(
      `${left.length} of ${due.length} pixels in reach are left, from ${formatCell(cellAt(world, left[0]!))}`,
    );
  if (spec.returnToStart && state.keepOuts.size + obstructed.size === 0 && state.robots.every(inService))
    for (const { name, cell, sector } of state.robots) {
      // Where two starts are nearer than two bodies with their margins, one robot ends beside the other.
      const isCrowded = state.sectors.some(
        (other) => other !== sector && distanceBetween(world, other.home, sector.home) < 2 * floor.reach,
      );
      if (distanceBetween(world, cell, sector.home) > (isCrowded ? 4 * floor.reach : 0))
        problems.push(`${name} did not come back to ${formatCell(cellAt(world, sector.home))}`);
    }
  return problems;
}
