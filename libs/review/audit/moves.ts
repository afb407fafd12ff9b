import type { Cell } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { cellsHeldBy, knownAt, type AuditState, type Step, type AuditedRobot } from "./audit-state.ts";
import type { FindingKind, Findings } from "./findings.ts";

/** Who may be where: every grant, and every move against the grants. */
export class Moves {
  pausedSeq = 0;
  restoredSeq = 0;
  readonly #state: AuditState;
  readonly #findings: Findings;
  readonly #cutsCorners: boolean;
  /** A robot is listed for a cell once for each claim that it has on it. */
  readonly #holders = new Map<number, AuditedRobot[]>();

  constructor(state: AuditState, findings: Findings, cutsCorners: boolean) {
    this.#state = state;
    this.#findings = findings;
    this.#cutsCorners = cutsCorners;
  }

  add(name: string, start: Cell, seq: number): void {
    const cell = this.#state.index(start);
    const seqs = { voidSeq: 0, scannedSeq: 0, doubtedSeq: 0, stoppedSeq: 0, withdrawnSeq: 0, inServiceSeq: 0 };
    const robot: AuditedRobot = {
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
    this.#state.robots.set(name, robot);
    this.#hold(robot, cell);
    this.#checkAlone(robot, seq);
  }

  grant(robot: AuditedRobot, { route }: EventOf<"MoveDispatched">, { seq, cause }: Entry): void {
    if (cause < robot.voidSeq) return;
    const whyHeld = this.#whyHeld(robot, cause);
    if (whyHeld) this.#fault("held-still", seq, robot.cell, `${robot.name} was granted a move while ${whyHeld}.`);
    for (const next of route) {
      const step = this.#stepOf(robot, robot.granted.at(-1)?.to ?? robot.cell, next, seq, cause);
      for (const cell of step.cells) {
        this.#checkGranted(robot, cell, cell !== step.to, seq, cause);
        this.#hold(robot, cell);
      }
      robot.granted.push(step);
    }
  }

  arrive(robot: AuditedRobot, event: EventOf<"RobotArrived">, seq: number): void {
    const state = this.#state;
    const { name, cell: from } = robot;
    const to = state.index(event.cell);
    if (event.step !== robot.step + 1)
      this.#fault("jump", seq, to, `${name} reports step ${event.step} after step ${robot.step}.`);
    const isFirst = robot.step < 0;
    robot.step = event.step;
    if (isFirst && to === from) return;
    if (!this.#isStep(from, event.cell))
      this.#fault(
        "jump",
        seq,
        to,
        `${name} went from ${state.name(from)} to ${state.name(to)}, which is no neighbour.`,
      );
    if (event.retraced !== undefined) return this.#retrace(robot, to, seq);
    const step = robot.granted[0]?.to === to ? robot.granted.shift() : undefined;
    if (step === undefined) this.#fault("no-grant", seq, to, `${name} moved to ${state.name(to)} without a grant.`);
    this.#checkEntered(robot, to, seq, step);
    // A robot that is back on its grant further on is judged from there, so that one fault does not spoil all later moves.
    const passed = step === undefined ? robot.granted.findIndex((later) => later.to === to) + 1 : 0;
    if (passed > 0) this.changeHeld(robot, { granted: robot.granted.slice(passed) });
    this.#free(robot, from);
    for (const cell of step?.cells ?? []) this.#free(robot, cell);
    this.#hold(robot, to);
    robot.cell = to;
    this.#checkAlone(robot, seq);
  }

  /** A robot that was out of sight may turn up anywhere. One that was in sight may not. */
  locate(robot: AuditedRobot, cell: number, seq: number): void {
    const where = `${robot.name} was located on ${this.#state.name(cell)}`;
    if (robot.doubtedSeq === 0) this.#fault("jump", seq, cell, `${where}, though its place was not in doubt.`);
    else if (cell !== robot.cell && !robot.granted.some(({ to }) => to === cell))
      this.#findings.note(
        this.restoredSeq >= robot.doubtedSeq ? "ahead-of-record" : "off-route",
        seq,
        `${where}. The record does not show how it got there.`,
        this.#state.cell(cell),
      );
    this.changeHeld(robot, { cell, granted: [], near: [], claimedSeq: seq });
    this.#checkAlone(robot, seq);
  }

  changeHeld(
    robot: AuditedRobot,
    change: Partial<Pick<AuditedRobot, "cell" | "granted" | "near" | "claimedSeq">>,
  ): void {
    for (const cell of cellsHeldBy(robot)) this.#free(robot, cell);
    Object.assign(robot, change);
    for (const cell of cellsHeldBy(robot)) this.#hold(robot, cell);
  }

  /** The grant for such a move was lost with it, so there is none to check. */
  #retrace(robot: AuditedRobot, cell: number, seq: number): void {
    const move = `${robot.name} remembers a move to ${this.#state.name(cell)}`;
    if (robot.restoredSeq === 0) this.#fault("no-grant", seq, cell, `${move}, though the log had lost none.`);
    else this.#findings.note("retraced", seq, `${move} that the log had lost, so it is not checked against a grant.`);
    this.changeHeld(robot, { cell, granted: [], near: [], claimedSeq: seq });
  }

  #whyHeld(robot: AuditedRobot, cause: number): string | undefined {
    if (knownAt(this.pausedSeq, cause)) return "the mission was paused";
    if (knownAt(robot.stoppedSeq, cause)) return "it was stopped";
    if (knownAt(robot.withdrawnSeq, cause)) return "it was withdrawn";
    if (knownAt(robot.doubtedSeq, cause) || robot.step < 0) return "its place was in doubt";
    return robot.recalled ? "it was recalled" : undefined;
  }

  #isStep(from: number, [x, y]: Cell): boolean {
    const { width } = this.#state;
    return Math.max(Math.abs(x - (from % width)), Math.abs(y - Math.floor(from / width))) === 1;
  }

  #stepOf({ name }: AuditedRobot, from: number, next: Cell, seq: number, decidedSeq: number): Step {
    const state = this.#state;
    const to = state.index(next);
    const across = next[0] - (from % state.width);
    if (!this.#isStep(from, next))
      this.#fault(
        "jump",
        seq,
        to,
        `${name} was sent from ${state.name(from)} to ${state.name(to)}, which is no neighbour.`,
      );
    else if (across !== 0 && from + across !== to) return { to, cells: [to, from + across, to - across], decidedSeq };
    return { to, cells: [to], decidedSeq };
  }

  #checkGranted(robot: AuditedRobot, cell: number, isSide: boolean, seq: number, cause: number): void {
    const state = this.#state;
    const fault = (kind: FindingKind, what: string): void =>
      this.#fault(kind, seq, cell, `${robot.name} was sent ${isSide ? "past" : "to"} ${state.name(cell)}, ${what}.`);
    const mayBeHole = isSide && this.#cutsCorners;
    if (knownAt(state.holeSeq[cell]!, cause)) {
      if (!mayBeHole) fault(isSide ? "corner-cut" : "hole-entered", "a known hole");
    } else if (!knownAt(state.firstFreeSeq[cell]!, cause)) fault("unsensed", "which no robot had sensed free");
    if (knownAt(state.keepOutSeq[cell]!, cause)) fault("keep-out", "in a keep-out zone");
    for (const other of this.#holders.get(cell) ?? []) {
      if (other === robot) continue;
      const grantCrossedClaim = other.claimedSeq > cause && !other.granted.some(({ cells }) => cells.includes(cell));
      if (!grantCrossedClaim) return fault("held-twice", `which ${other.name} held`);
    }
  }

  /** A robot cannot always stop in time for what came up after its grant. That is worth knowing, but breaks no rule. */
  #checkEntered({ name }: AuditedRobot, cell: number, seq: number, step: Step | undefined): void {
    const state = this.#state;
    const sinceSeq = state.holeSeq[cell] || state.keepOutSeq[cell]!;
    if (sinceSeq === 0) return;
    const isHole = state.holeSeq[cell] !== 0;
    const entered = `${name} entered ${state.name(cell)}, ${isHole ? "a hole" : "in a keep-out zone"} since event ${sinceSeq}`;
    if (step === undefined || sinceSeq <= step.decidedSeq)
      return this.#fault(isHole ? "hole-entered" : "keep-out", seq, cell, `${entered}.`);
    const message = `${entered}. It had been granted the cell before that.`;
    this.#findings.note(isHole ? "late-hole" : "late-keep-out", seq, message, state.cell(cell));
  }

  #checkAlone(robot: AuditedRobot, seq: number): void {
    const { cell, name } = robot;
    for (const other of this.#holders.get(cell)!)
      if (other !== robot && other.cell === cell && other.restoredSeq === 0)
        return this.#fault("collision", seq, cell, `${name} and ${other.name} are both on ${this.#state.name(cell)}.`);
  }

  #hold(robot: AuditedRobot, cell: number): void {
    const holders = this.#holders.get(cell);
    if (holders === undefined) this.#holders.set(cell, [robot]);
    else holders.push(robot);
  }

  #free(robot: AuditedRobot, cell: number): void {
    const holders = this.#holders.get(cell)!;
    if (holders.length === 1) this.#holders.delete(cell);
    else holders.splice(holders.indexOf(robot), 1);
  }

  #fault(kind: FindingKind, seq: number, cell: number, message: string): void {
    this.#findings.fault(kind, seq, message, this.#state.cell(cell));
  }
}
