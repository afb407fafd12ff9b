import { cellAt, formatCell } from "../../libs/core/grid/index.ts";
import { auditEntries } from "../support/audited-records.ts";
import * as floor from "./floor-checks.ts";
import * as grid from "./grid-checks.ts";
import type { Trial } from "./trial.ts";

/** What is wrong with a mission that has ended. */
export function problemsOf(trial: Trial): string[] {
  const { ofWay, ofPlaces, ofWork } = trial.state.floor ? floor : grid;
  return [
    ...ofAudit(trial),
    ...ofWay(trial),
    ...ofPlaces(trial),
    ...ofClaims(trial),
    ...(isSettled(trial) ? ofWork(trial) : []),
  ];
}

/** Among much else, the audit finds a gap, an event that is there twice, and a decision that would not be made again. */
function ofAudit({ record, state }: Trial): string[] {
  const { findings, covered } = auditEntries(record);
  const problems = findings.map(({ kind, seq, message }) => `audit, ${kind} at event ${seq}: ${message}`);
  if (covered !== state.counts.covered)
    problems.push(`the audit has ${covered} covered, and the mission ${state.counts.covered}`);
  return problems;
}

function ofClaims({ state, truth }: Trial): string[] {
  const problems = [...state.covered.keys()]
    .filter((cell) => state.covered[cell] === 1 && truth.visited[cell] === 0)
    .map((cell) => `${formatCell(cellAt(truth.world, cell))} counts as covered, but had no visit`);
  if (state.phase === "failed" && !state.why?.startsWith("no robot is left")) problems.push(`failed: ${state.why}`);
  return problems;
}

/** Whether the work was declared done, and nothing has changed since. A cell that opens after that need not be covered. */
export function isSettled({ record }: Trial): boolean {
  const done = record.find(({ event }) => event.type === "ReturnOrdered" || event.type === "MissionCompleted");
  const changes =
    /^(Robot(Located|Flagged|Lost|Halted|Added|Released|Stopped|Withdrawn)|KeepOut|HoleCleared|LogRestored)/;
  return done !== undefined && !record.slice(done.cause).some(({ event }) => changes.test(event.type));
}
