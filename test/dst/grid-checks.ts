import { cellAt, formatCell, indexOf, isFree } from "../../libs/core/grid/index.ts";
import { Barrier, cutsCorners, fold, heldCells, inService, type MissionState } from "../../libs/mission/state/index.ts";
import { tracer } from "../../libs/review/trace/index.ts";
import { faultsOf } from "../support/judge.ts";
import { cellUnder } from "./grid-truth.ts";
import type { Trial } from "./trial.ts";

export function ofWay({ record, truth, spec, comesOrGoes }: Trial): string[] {
  const toTrace = tracer();
  let state: MissionState | undefined;
  const trace = record.flatMap((entry) => toTrace((state = fold(state, entry)), entry));
  const world = truth.lasting;
  const lasting = trace.filter(
    (each) => each.type !== "hole" || !truth.obstructed.has(indexOf(world, [each.x, each.y])),
  );
  return faultsOf(world, lasting, { cutsCorners: cutsCorners(spec.strategy) })
    .filter((fault) => !fault.includes("never covered") && !(comesOrGoes && fault.includes(" meets ")))
    .map((fault) => `trace: ${fault}`);
}

export const ofPlaces = ({ state, truth }: Trial): string[] =>
  state.robots.flatMap((robot) => {
    const body = truth.bodies.get(robot.name);
    if (!body || robot.unseen || heldCells(state, robot).includes(indexOf(truth.world, cellUnder(body)))) return [];
    return [`${robot.name} is on ${formatCell(cellUnder(body))}, which it does not hold`];
  });

/** Compares what was covered with what the working robots could reach on the true map. */
export function ofWork({ state, truth, spec }: Trial): string[] {
  const problems: string[] = [];
  const { world } = truth;
  const nameOf = (cell: number): string => formatCell(cellAt(world, cell));
  // An obstacle that has gone stays a hole until a robot happens to see that.
  const isExcused = (cell: number): boolean =>
    (state.barriers[cell]! & (truth.obstructed.has(cell) ? ~0 : Barrier.keepOut | Barrier.wreck)) !== 0;
  const reach = new Set(state.robots.filter(inService).map(({ cell }) => cell));
  for (const cell of reach) {
    if (state.covered[cell] === 0 && !isExcused(cell)) problems.push(`${nameOf(cell)} is left uncovered`);
    const [x, y] = cellAt(world, cell);
    for (const next of [[x + 1, y] as const, [x - 1, y] as const, [x, y + 1] as const, [x, y - 1] as const])
      if (isFree(world, ...next) && !isExcused(indexOf(world, next))) reach.add(indexOf(world, next));
  }
  if (spec.returnToStart && state.keepOuts.size + truth.obstructed.size === 0 && state.robots.every(inService))
    for (const { home } of state.sectors)
      if (!state.robots.some(({ cell }) => cell === home)) problems.push(`no robot came back to ${nameOf(home)}`);
  return problems;
}
