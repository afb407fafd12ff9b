import { cellAt, formatCell, indexOf, isFree } from "../../libs/core/grid/index.ts";
import { Barrier, cutsCorners, fold, heldCells, inService, type MissionState } from "../../libs/mission/state/index.ts";
import { auditRecord } from "../../libs/review/audit/index.ts";
import { tracer } from "../../libs/review/trace/index.ts";
import { firstHash, nextHash, rowOf } from "../../libs/storage/record/chain.ts";
import { faultsOf } from "../support/judge.ts";
import { cellUnder } from "./floor.ts";
import type { Trial } from "./trial.ts";

/** What is wrong with a mission that has ended. */
export const problemsOf = (trial: Trial): string[] => [...ofAudit(trial), ...ofTrace(trial), ...ofEnd(trial)];

/** Among much else, the audit finds a gap, an event that is there twice, and a decision that would not be made again. */
function ofAudit({ record, state }: Trial): string[] {
  let digest = firstHash("m");
  const rows = record.map((entry) => {
    const row = rowOf(digest, entry);
    digest = row.hash;
    return row;
  });
  const { name, logic, clock } = state.created;
  const head = { id: "m", name, logic, clock, startedAtMs: 0, status: state.phase, events: rows.length, digest };
  const { findings } = auditRecord(head, rows, { chain: { firstHash, nextHash } });
  return findings.map(({ kind, seq, message }) => `audit, ${kind} at event ${seq}: ${message}`);
}

function ofTrace({ record, floor, spec, faultLog }: Trial): string[] {
  const toTrace = tracer();
  let state: MissionState | undefined;
  const trace = record.flatMap((entry) => toTrace((state = fold(state, entry)), entry));
  // A trace cannot say that a robot came late or was carried off: it has each on the floor from first to last.
  const comesOrGoes = faultLog.some(({ kind }) => kind === "addition" || kind === "removal");
  const world = {
    ...floor.world,
    blocked: floor.world.blocked.map((is, cell) => (floor.obstructed.has(cell) ? 0 : is)),
  };
  const lasting = trace.filter(
    (each) => each.type !== "hole" || !floor.obstructed.has(indexOf(world, [each.x, each.y])),
  );
  return faultsOf(world, lasting, { cutsCorners: cutsCorners(spec.strategy) })
    .filter((fault) => !fault.includes("never covered") && !(comesOrGoes && fault.includes(" meets ")))
    .map((fault) => `trace: ${fault}`);
}

/** Compares the log's last state with the floor. A cell that opens after the work is declared done need not be covered. */
function ofEnd({ state, floor, record, spec }: Trial): string[] {
  const problems: string[] = [];
  const { world } = floor;
  const nameOf = (cell: number): string => formatCell(cellAt(world, cell));
  state.covered.forEach((covered, cell) => {
    if (covered === 1 && floor.visited[cell] === 0)
      problems.push(`${nameOf(cell)} counts as covered, but had no visit`);
  });
  for (const robot of state.robots) {
    const body = floor.bodies.get(robot.name);
    if (body && !robot.unseen && !heldCells(state, robot).includes(indexOf(world, cellUnder(body))))
      problems.push(`${robot.name} is on ${formatCell(cellUnder(body))}, which it does not hold`);
  }
  if (state.phase === "failed" && !state.why?.startsWith("no robot is left")) problems.push(`failed: ${state.why}`);

  const done = record.find(({ event }) => event.type === "ReturnOrdered" || event.type === "MissionCompleted");
  const changes =
    /^(Robot(Located|Flagged|Lost|Halted|Added|Released|Stopped|Withdrawn)|KeepOut|HoleCleared|LogRestored)/;
  if (done === undefined || record.slice(done.cause).some(({ event }) => changes.test(event.type))) return problems;
  // An obstacle that has gone stays a hole until a robot happens to see that.
  const isExcused = (cell: number): boolean =>
    (state.barriers[cell]! & (floor.obstructed.has(cell) ? ~0 : Barrier.keepOut | Barrier.wreck)) !== 0;
  const reach = new Set(state.robots.filter(inService).map(({ cell }) => cell));
  for (const cell of reach) {
    if (state.covered[cell] === 0 && !isExcused(cell)) problems.push(`${nameOf(cell)} is left uncovered`);
    const [x, y] = cellAt(world, cell);
    for (const next of [[x + 1, y] as const, [x - 1, y] as const, [x, y + 1] as const, [x, y - 1] as const])
      if (isFree(world, ...next) && !isExcused(indexOf(world, next))) reach.add(indexOf(world, next));
  }
  if (spec.returnToStart && state.keepOuts.size + floor.obstructed.size === 0 && state.robots.every(inService))
    for (const { home } of state.sectors)
      if (!state.robots.some(({ cell }) => cell === home)) problems.push(`no robot came back to ${nameOf(home)}`);
  return problems;
}
