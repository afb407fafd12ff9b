import { count } from "../../core/text/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { cellsHeldBy, isInService, knownAt, type AuditState } from "./audit-state.ts";
import { eachBeside } from "./cells.ts";
import type { Findings } from "./findings.ts";

/** Judges the entry with which the coordinator declared the work done. `merge` is the latest `ScanMerged`. */
export function checkCovered(
  state: AuditState,
  findings: Findings,
  { seq, cause }: Entry,
  merge: Entry | undefined,
): void {
  // Scans are merged in order, and a robot is not idle until its own is. Later ones may not have reached the map.
  let mergedSeq = merge !== undefined && merge.seq <= cause ? merge.cause : 0;
  for (const robot of state.robots.values())
    if (isInService(robot) && robot.scannedSeq <= cause) mergedSeq = Math.max(mergedSeq, robot.scannedSeq);
  const { cells, first } = uncoveredInReach(state, cause, mergedSeq);
  if (cells === 0) return;
  const message = `The work was declared done with ${count(cells, "free cell")} in reach and not covered, such as ${state.name(first)}.`;
  findings.fault("uncovered", seq, message, state.cell(first));
}

/** What a completed mission left, and why. */
export function noteUncovered(state: AuditState, findings: Findings, seq: number): void {
  const late = uncoveredInReach(state, seq, seq).cells;
  let [keptOut, cutOff, unseen] = [0, -late, 0];
  for (let cell = 0; cell < state.covered.length; cell++) {
    if (state.covered[cell] === 1 || state.holeSeq[cell] !== 0) continue;
    if (state.keepOutSeq[cell] !== 0) keptOut++;
    else if (state.firstFreeSeq[cell] !== 0) cutOff++;
    else if (besideCovered(state, cell)) unseen++;
  }
  const note = (kind: string, cells: number, why: string): void =>
    void (cells > 0 && findings.note(kind, seq, `Not covered: ${count(cells, "cell")} ${why}.`));
  if (!findings.faults.has("uncovered")) note("opened-late", late, "that came within reach after the work was done");
  note("kept-out", keptOut, "in keep-out zones");
  note("cut-off", cutOff, "seen to be free, but cut off by holes, zones or robots out of service");
  note("obscured", unseen, "that no scan from next door could make out");
}

/**
 * Spreads from the robots in service by straight steps, over cells that were free and open at `decidedSeq`. Every
 * covered cell has had its neighbours scanned, so any unexplored floor in reach begins with a cell that this finds.
 */
function uncoveredInReach(state: AuditState, decidedSeq: number, mergedSeq: number): { cells: number; first: number } {
  const visited = new Uint8Array(state.covered.length);
  const pending: number[] = [];
  for (const robot of state.robots.values())
    if (!isInService(robot)) for (const cell of cellsHeldBy(robot)) visited[cell] = 1;
    else if (robot.inServiceSeq <= decidedSeq) pending.push(robot.cell);
  const found = { cells: 0, first: -1 };
  const visit = (cell: number): void => {
    if (visited[cell] === 1 || state.holeSeq[cell] !== 0 || state.keepOutSeq[cell] !== 0) return;
    if (!knownAt(state.firstFreeSeq[cell]!, mergedSeq) || state.openedSeq[cell]! > decidedSeq) return;
    visited[cell] = 1;
    pending.push(cell);
    if (state.covered[cell] === 0 && found.cells++ === 0) found.first = cell;
  };
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) eachBeside(state, cell, visit);
  return found;
}

function besideCovered(state: AuditState, cell: number): boolean {
  let found = false;
  eachBeside(state, cell, (other) => (found ||= state.covered[other] === 1));
  return found;
}
