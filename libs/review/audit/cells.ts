import { formatCell, NEIGHBOURS, type Size } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import type { AuditState, AuditedRobot } from "./audit-state.ts";
import type { Findings } from "./findings.ts";

export function eachBeside({ width, height }: Size, cell: number, visit: (other: number) => void): void {
  if (cell % width > 0) visit(cell - 1);
  if (cell % width < width - 1) visit(cell + 1);
  if (cell >= width) visit(cell - width);
  if (cell < width * (height - 1)) visit(cell + width);
}

export function senseFree(state: AuditState, cell: number, seq: number): void {
  state.firstFreeSeq[cell] ||= seq;
  state.lastFreeSeq[cell] = seq;
}

/** Takes the robot's own scan, and not the registry's version of it. */
export function takeScan(state: AuditState, robot: AuditedRobot, scan: string, seq: number): void {
  const { width, height } = state;
  const { cell } = robot;
  senseFree(state, cell, seq);
  state.cover(cell);
  for (let direction = 0; direction < 8; direction++) {
    const x = (cell % width) + NEIGHBOURS[direction]![0];
    const y = Math.floor(cell / width) + NEIGHBOURS[direction]![1];
    if (x < 0 || y < 0 || x >= width || y >= height) continue;
    if (scan[direction] === ".") senseFree(state, y * width + x, seq);
    else if (scan[direction] === "#") state.lastBlockedSeq[y * width + x] = seq;
  }
}

/** A hole need not be covered, and a cleared one may be entered. So each change needs a scan that shows it. */
export function changeHole(
  state: AuditState,
  findings: Findings,
  event: EventOf<"HoleDetected" | "HoleCleared">,
  { seq, cause }: Entry,
): void {
  const cell = state.index(event.cell);
  const isHole = event.type === "HoleDetected";
  if ((isHole ? state.lastBlockedSeq : state.lastFreeSeq)[cell]! < Math.max(cause, 1)) {
    const message = `${formatCell(event.cell)} is said to be ${isHole ? "blocked" : "free again"}, but no scan shows that.`;
    findings.fault("unfounded-hole", seq, message, event.cell);
  }
  state.holes += Number(isHole) - Math.sign(state.holeSeq[cell]!);
  state.holeSeq[cell] = isHole ? state.holeSeq[cell] || seq : 0;
  if (!isHole) state.openedSeq[cell] = seq;
}

type Zone = EventOf<"KeepOutAdded">;

const spans = (a: number, b: number, value: number): boolean => Math.min(a, b) <= value && value <= Math.max(a, b);

function eachCellOf({ from, to }: Zone, visit: (x: number, y: number) => void): void {
  for (let y = Math.min(from[1], to[1]); spans(from[1], to[1], y); y++)
    for (let x = Math.min(from[0], to[0]); spans(from[0], to[0], x); x++) visit(x, y);
}

export function addZone(state: AuditState, zone: Zone, seq: number): void {
  state.zones.set(zone.zone, zone);
  eachCellOf(zone, (x, y) => (state.keepOutSeq[y * state.width + x] ||= seq));
}

export function liftZone(state: AuditState, name: string, seq: number): void {
  const zone = state.zones.get(name);
  if (zone === undefined) return;
  state.zones.delete(name);
  const others = [...state.zones.values()];
  eachCellOf(zone, (x, y) => {
    if (others.some(({ from, to }) => spans(from[0], to[0], x) && spans(from[1], to[1], y))) return;
    state.keepOutSeq[y * state.width + x] = 0;
    state.openedSeq[y * state.width + x] = seq;
  });
}
