import type { Entry, EventOf } from "../../../mission/events/index.ts";
import type { AuditedRobot, AuditState } from "../audit-state.ts";
import { senseFree } from "../cells.ts";
import type { Findings } from "../findings.ts";
import { eachNear, gapToPixel, isVisible, type Leg, legOf, nearestAlong, type Sizes, SLACK } from "./geometry.ts";

/** What is said of a pixel that no scan has shown. */
const Hearsay = { none: 0, free: 1, blocked: 2, obscured: 3 } as const;

interface PatchRun {
  readonly start: number;
  readonly end: number;
  readonly symbol: string;
}

/** The runs of a patch that say something, in order. */
function runsOf(patch: string, first: number, cells: number): PatchRun[] {
  const runs: PatchRun[] = [];
  let start = first;
  for (const run of patch.match(/\d+\D/g) ?? []) {
    const [end, symbol] = [Math.min(cells, start + Number(run.slice(0, -1))), run.at(-1)!];
    if (symbol !== "?" && end > start) runs.push({ start, end, symbol });
    start = end;
  }
  return runs;
}

/** The floor as the record has it so far, and what the tools have passed over. */
export class FloorMap {
  readonly state: AuditState;
  readonly sizes: Sizes;
  /** 1 on each pixel from which a robot has scanned. */
  readonly scannedFrom: Uint8Array;
  readonly #findings: Findings;
  readonly #hearsay: Uint8Array;
  /** The scans that the registry has yet to merge, by the event that brought them. */
  readonly #unmerged = new Map<number, string>();

  constructor(state: AuditState, findings: Findings, sizes: Sizes) {
    this.state = state;
    this.sizes = sizes;
    this.#findings = findings;
    this.scannedFrom = new Uint8Array(state.covered.length);
    this.#hearsay = new Uint8Array(state.covered.length);
  }

  /** Free by a scan, or by the prior map where no scan has shown it. */
  isFree(cell: number): boolean {
    const { holeSeq, firstFreeSeq } = this.state;
    return holeSeq[cell] === 0 && (firstFreeSeq[cell] !== 0 || this.#hearsay[cell] === Hearsay.free);
  }

  isUnseen(cell: number): boolean {
    const { holeSeq, firstFreeSeq } = this.state;
    return holeSeq[cell] === 0 && firstFreeSeq[cell] === 0 && this.#hearsay[cell] === Hearsay.none;
  }

  takePriorMap({ from, cells }: EventOf<"PriorMapGiven">): void {
    for (const { start, end, symbol } of runsOf(cells, from, this.#hearsay.length))
      this.#hearsay.fill(symbol === "." ? Hearsay.free : Hearsay.blocked, start, end);
  }

  takeScan({ cell }: AuditedRobot, scan: string, seq: number): void {
    this.scannedFrom[cell] = 1;
    this.state.cover(cell);
    this.#unmerged.set(seq, scan);
  }

  /** The registry may leave out any part of a scan, but may add nothing to it. */
  merge(event: EventOf<"ScanMerged">, { seq, cause }: Entry, barred: ReadonlySet<number>): void {
    const { state } = this;
    const seen = runsOf(this.#unmerged.get(cause) ?? "", 0, state.covered.length);
    this.#unmerged.delete(cause);
    let next = 0;
    let unfounded: { cell: number; symbol: string } | undefined;
    for (const { start, end, symbol } of runsOf(event.scan, 0, state.covered.length))
      for (let cell = start; cell < end; cell++) {
        while (next < seen.length && seen[next]!.end <= cell) next++;
        if (seen[next]?.symbol !== symbol || seen[next]!.start > cell) unfounded ??= { cell, symbol };
        this.#set(cell, symbol === "#", seq);
      }
    // The floor under a robot that has just appeared was not known when it did.
    if (event.scan !== "") this.sweep(legOf(state, state.index(event.cell)), barred);
    if (unfounded === undefined) return;
    const { cell, symbol } = unfounded;
    const message = `${state.name(cell)} is said to be ${symbol === "#" ? "blocked" : "free"}, but no scan of ${event.robot} in event ${cause} shows that.`;
    this.#findings.fault("unfounded-merge", seq, message, state.cell(cell));
  }

  /** The robot stood at the start of this leg, and its laser did not show all of it. */
  obscure(leg: Leg): void {
    for (const cell of this.cellsUnder(leg)) this.#hearsay[cell] = Hearsay.obscured;
  }

  /** A tool sweeps floor that a scan has shown free, and reaches through nothing. What is `barred` counts as closed. */
  sweep(leg: Leg, barred: ReadonlySet<number>): void {
    const { state } = this;
    const isOpen = (cell: number): boolean => this.isFree(cell) && state.keepOutSeq[cell] === 0 && !barred.has(cell);
    // A tool that is no wider than body and margin is where the robot itself was, so nothing lay in between.
    const isNarrow = this.sizes.toolRadius <= this.sizes.clearance;
    eachNear(state, leg, this.sizes.toolRadius, (x, y) => {
      const cell = y * state.width + x;
      if (state.covered[cell] === 1 || state.firstFreeSeq[cell] === 0 || !isOpen(cell)) return;
      const along = nearestAlong(leg, x, y);
      if (isNarrow || isVisible(state, isOpen, [leg.x + along * leg.dx, leg.y + along * leg.dy], x, y))
        state.cover(cell);
    });
  }

  /** The pixels that body and margin touch. */
  cellsUnder(leg: Leg): number[] {
    const { clearance } = this.sizes;
    const cells: number[] = [];
    eachNear(this.state, leg, clearance + Math.SQRT1_2, (x, y) => {
      if (gapToPixel(leg, x, y) < clearance - SLACK) cells.push(y * this.state.width + x);
    });
    return cells;
  }

  #set(cell: number, isHole: boolean, seq: number): void {
    const { state } = this;
    if (!isHole && !this.isFree(cell)) state.openedSeq[cell] = seq;
    state.holes += Number(isHole) - Math.sign(state.holeSeq[cell]!);
    state.holeSeq[cell] = isHole ? state.holeSeq[cell] || seq : 0;
    if (!isHole) senseFree(state, cell, seq);
  }
}
