import type { Cell } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import type { FindingKind, Findings } from "./findings.ts";
import { cellsHeldBy, knownAt, type Site, type Step, type Vehicle } from "./site.ts";

/** Who may be where: every grant, and every move against the grants. */
export class Moves {
  pausedSeq = 0;
  restoredSeq = 0;
  readonly #site: Site;
  readonly #findings: Findings;
  readonly #cutsCorners: boolean;
  /** A robot is listed for a cell once for each claim that it has on it. */
  readonly #holders = new Map<number, Vehicle[]>();

  constructor(site: Site, findings: Findings, cutsCorners: boolean) {
    this.#site = site;
    this.#findings = findings;
    this.#cutsCorners = cutsCorners;
  }

  add(name: string, start: Cell, seq: number): void {
    const cell = this.#site.index(start);
    const seqs = { voidSeq: 0, scannedSeq: 0, doubtedSeq: 0, stoppedSeq: 0, withdrawnSeq: 0, servingSeq: 0 };
    const vehicle: Vehicle = {
      name,
      cell,
      step: -1,
      granted: [],
      near: [],
      claimedSeq: seq,
      recalled: false,
      restoredSeq: 0,
      ...seqs,
    };
    this.#site.vehicles.set(name, vehicle);
    this.#hold(vehicle, cell);
    this.#checkAlone(vehicle, seq);
  }

  grant(vehicle: Vehicle, { route }: EventOf<"MoveDispatched">, { seq, cause }: Entry): void {
    if (cause < vehicle.voidSeq) return;
    const bar = this.#barTo(vehicle, cause);
    if (bar) this.#fault("held-still", seq, vehicle.cell, `${vehicle.name} was granted a move while ${bar}.`);
    for (const next of route) {
      const step = this.#stepOf(vehicle, vehicle.granted.at(-1)?.to ?? vehicle.cell, next, seq, cause);
      for (const cell of step.cells) {
        this.#checkGranted(vehicle, cell, cell !== step.to, seq, cause);
        this.#hold(vehicle, cell);
      }
      vehicle.granted.push(step);
    }
  }

  arrive(vehicle: Vehicle, event: EventOf<"RobotArrived">, seq: number): void {
    const site = this.#site;
    const { name, cell: from } = vehicle;
    const to = site.index(event.cell);
    if (event.step !== vehicle.step + 1)
      this.#fault("jump", seq, to, `${name} reports step ${event.step} after step ${vehicle.step}.`);
    const isFirst = vehicle.step < 0;
    vehicle.step = event.step;
    if (isFirst && to === from) return;
    if (!this.#isStep(from, event.cell))
      this.#fault("jump", seq, to, `${name} went from ${site.name(from)} to ${site.name(to)}, which is no neighbour.`);
    if (event.retraced !== undefined) return this.#retrace(vehicle, to, seq);
    const step = vehicle.granted[0]?.to === to ? vehicle.granted.shift() : undefined;
    if (step === undefined) this.#fault("no-grant", seq, to, `${name} moved to ${site.name(to)} without a grant.`);
    this.#checkEntered(vehicle, to, seq, step);
    // A robot that is back on its grant further on is judged from there, so that one fault does not spoil all later moves.
    const passed = step === undefined ? vehicle.granted.findIndex((later) => later.to === to) + 1 : 0;
    if (passed > 0) this.reclaim(vehicle, { granted: vehicle.granted.slice(passed) });
    this.#free(vehicle, from);
    for (const cell of step?.cells ?? []) this.#free(vehicle, cell);
    this.#hold(vehicle, to);
    vehicle.cell = to;
    this.#checkAlone(vehicle, seq);
  }

  /** A robot that was out of sight may turn up anywhere. One that was in sight may not. */
  locate(vehicle: Vehicle, cell: number, seq: number): void {
    const where = `${vehicle.name} was located on ${this.#site.name(cell)}`;
    if (vehicle.doubtedSeq === 0) this.#fault("jump", seq, cell, `${where}, though its place was not in doubt.`);
    else if (cell !== vehicle.cell && !vehicle.granted.some(({ to }) => to === cell))
      this.#findings.note(
        this.restoredSeq >= vehicle.doubtedSeq ? "ahead-of-record" : "off-route",
        seq,
        `${where}. The record does not show how it got there.`,
        this.#site.cell(cell),
      );
    this.reclaim(vehicle, { cell, granted: [], near: [], claimedSeq: seq });
    this.#checkAlone(vehicle, seq);
  }

  reclaim(vehicle: Vehicle, change: Partial<Pick<Vehicle, "cell" | "granted" | "near" | "claimedSeq">>): void {
    for (const cell of cellsHeldBy(vehicle)) this.#free(vehicle, cell);
    Object.assign(vehicle, change);
    for (const cell of cellsHeldBy(vehicle)) this.#hold(vehicle, cell);
  }

  /** The grant for such a move was lost with it, so there is none to check. */
  #retrace(vehicle: Vehicle, cell: number, seq: number): void {
    const move = `${vehicle.name} remembers a move to ${this.#site.name(cell)}`;
    if (vehicle.restoredSeq === 0) this.#fault("no-grant", seq, cell, `${move}, though the log had lost none.`);
    else this.#findings.note("retraced", seq, `${move} that the log had lost, so it is not checked against a grant.`);
    this.reclaim(vehicle, { cell, granted: [], near: [], claimedSeq: seq });
  }

  #barTo(vehicle: Vehicle, cause: number): string | undefined {
    if (knownAt(this.pausedSeq, cause)) return "the mission was paused";
    if (knownAt(vehicle.stoppedSeq, cause)) return "it was stopped";
    if (knownAt(vehicle.withdrawnSeq, cause)) return "it was withdrawn";
    if (knownAt(vehicle.doubtedSeq, cause) || vehicle.step < 0) return "its place was in doubt";
    return vehicle.recalled ? "it was recalled" : undefined;
  }

  #isStep(from: number, [x, y]: Cell): boolean {
    const { width } = this.#site;
    return Math.max(Math.abs(x - (from % width)), Math.abs(y - Math.floor(from / width))) === 1;
  }

  #stepOf({ name }: Vehicle, from: number, next: Cell, seq: number, decidedSeq: number): Step {
    const site = this.#site;
    const to = site.index(next);
    const across = next[0] - (from % site.width);
    if (!this.#isStep(from, next))
      this.#fault(
        "jump",
        seq,
        to,
        `${name} was sent from ${site.name(from)} to ${site.name(to)}, which is no neighbour.`,
      );
    else if (across !== 0 && from + across !== to) return { to, cells: [to, from + across, to - across], decidedSeq };
    return { to, cells: [to], decidedSeq };
  }

  #checkGranted(vehicle: Vehicle, cell: number, isSide: boolean, seq: number, cause: number): void {
    const site = this.#site;
    const fault = (kind: FindingKind, what: string): void =>
      this.#fault(kind, seq, cell, `${vehicle.name} was sent ${isSide ? "past" : "to"} ${site.name(cell)}, ${what}.`);
    const mayBeHole = isSide && this.#cutsCorners;
    if (knownAt(site.holeSeq[cell]!, cause)) {
      if (!mayBeHole) fault(isSide ? "corner-cut" : "hole-entered", "a known hole");
    } else if (!knownAt(site.firstFreeSeq[cell]!, cause)) fault("unsensed", "which no robot had sensed free");
    if (knownAt(site.keepOutSeq[cell]!, cause)) fault("keep-out", "in a keep-out zone");
    for (const other of this.#holders.get(cell) ?? []) {
      if (other === vehicle) continue;
      const grantCrossedClaim = other.claimedSeq > cause && !other.granted.some(({ cells }) => cells.includes(cell));
      if (!grantCrossedClaim) return fault("held-twice", `which ${other.name} held`);
    }
  }

  /** A robot cannot always stop in time for what came up after its grant. That is worth knowing, but breaks no rule. */
  #checkEntered({ name }: Vehicle, cell: number, seq: number, step: Step | undefined): void {
    const site = this.#site;
    const sinceSeq = site.holeSeq[cell] || site.keepOutSeq[cell]!;
    if (sinceSeq === 0) return;
    const isHole = site.holeSeq[cell] !== 0;
    const entered = `${name} entered ${site.name(cell)}, ${isHole ? "a hole" : "in a keep-out zone"} since event ${sinceSeq}`;
    if (step === undefined || sinceSeq <= step.decidedSeq)
      return this.#fault(isHole ? "hole-entered" : "keep-out", seq, cell, `${entered}.`);
    const message = `${entered}. It had been granted the cell before that.`;
    this.#findings.note(isHole ? "late-hole" : "late-keep-out", seq, message, site.cell(cell));
  }

  #checkAlone(vehicle: Vehicle, seq: number): void {
    const { cell, name } = vehicle;
    for (const other of this.#holders.get(cell)!)
      if (other !== vehicle && other.cell === cell && other.restoredSeq === 0)
        return this.#fault("collision", seq, cell, `${name} and ${other.name} are both on ${this.#site.name(cell)}.`);
  }

  #hold(vehicle: Vehicle, cell: number): void {
    const holders = this.#holders.get(cell);
    if (holders === undefined) this.#holders.set(cell, [vehicle]);
    else holders.push(vehicle);
  }

  #free(vehicle: Vehicle, cell: number): void {
    const holders = this.#holders.get(cell)!;
    if (holders.length === 1) this.#holders.delete(cell);
    else holders.splice(holders.indexOf(vehicle), 1);
  }

  #fault(kind: FindingKind, seq: number, cell: number, message: string): void {
    this.#findings.fault(kind, seq, message, this.#site.cell(cell));
  }
}
