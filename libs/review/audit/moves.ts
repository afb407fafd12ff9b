import type { Cell } from "../../core/grid/index.ts";
import type { Entry, EventOf } from "../../mission/events/index.ts";
import { cellsHeldBy, knownAt, type AuditState, type Step, type AuditedRobot } from "./audit-state.ts";
import type { FindingKind, Findings } from "./findings.ts";

/** Who may be where: every grant, and every move against the grants. */
export abstract class Moves {
  pausedSeq = 0;
  restoredSeq = 0;
  protected readonly state: AuditState;
  protected readonly findings: Findings;

  constructor(state: AuditState, findings: Findings) {
    this.state = state;
    this.findings = findings;
  }

  /** The cells that others must keep off while the robot is out of service. */
  abstract cellsBarredBy(robot: AuditedRobot): number[];
  abstract halt(robot: AuditedRobot, event: EventOf<"RobotHalted">, seq: number): void;
  /** Judges one step of a grant by what was known at `cause`, and holds its cells. */
  protected abstract checkGrant(robot: AuditedRobot, from: number, to: number, seq: number, cause: number): Step;
  /** The robot says that it drove from its cell to `to`, with a grant or without. */
  protected abstract takeMove(robot: AuditedRobot, to: number, seq: number): void;
  /** A robot cannot always stop in time for what came up after its grant. That is worth knowing, but breaks no rule. */
  protected abstract checkEntered(robot: AuditedRobot, to: number, seq: number, step: Step | undefined): void;
  protected abstract checkAlone(robot: AuditedRobot, seq: number): void;
  /** Whether the arrival is no step, but a place at which the robot remembers that it halted. */
  protected isStopShort?(robot: AuditedRobot, event: EventOf<"RobotArrived">): boolean;
  /** For rules that look up who holds a cell. */
  protected hold?(robot: AuditedRobot, cell: number): void;
  protected free?(robot: AuditedRobot, cell: number): void;

  add(name: string, start: Cell, seq: number): void {
    const cell = this.state.index(start);
    const seqs = { voidSeq: 0, scannedSeq: 0, doubtedSeq: 0, stoppedSeq: 0, withdrawnSeq: 0, inServiceSeq: 0 };
    const robot: AuditedRobot = {
      name,
      start: cell,
      cell,
      step: -1,
      granted: [],
      near: [],
      claimedSeq: seq,
      recalled: false,
      restoredSeq: 0,
      ...seqs,
    };
    this.state.robots.set(name, robot);
    this.hold?.(robot, cell);
    this.checkAlone(robot, seq);
  }

  grant(robot: AuditedRobot, { route }: EventOf<"MoveDispatched">, { seq, cause }: Entry): void {
    if (cause < robot.voidSeq) return;
    const whyHeld = this.#whyHeld(robot, cause);
    if (whyHeld) this.fault("held-still", seq, robot.cell, `${robot.name} was granted a move while ${whyHeld}.`);
    for (const next of route)
      robot.granted.push(
        this.checkGrant(robot, robot.granted.at(-1)?.to ?? robot.cell, this.state.index(next), seq, cause),
      );
  }

  arrive(robot: AuditedRobot, event: EventOf<"RobotArrived">, seq: number): void {
    const { state } = this;
    const { name, cell: from } = robot;
    const to = state.index(event.cell);
    if (event.step !== robot.step + 1 && !this.isStopShort?.(robot, event))
      this.fault("jump", seq, to, `${name} reports step ${event.step} after step ${robot.step}.`);
    const isFirst = robot.step < 0;
    robot.step = event.step;
    if (isFirst && to === from) return;
    this.takeMove(robot, to, seq);
    if (event.retraced !== undefined) return this.#retrace(robot, to, seq);
    const step = robot.granted[0]?.to === to ? robot.granted.shift() : undefined;
    if (step === undefined) this.fault("no-grant", seq, to, `${name} moved to ${state.name(to)} without a grant.`);
    this.checkEntered(robot, to, seq, step);
    // A robot that is back on its grant further on is judged from there, so that one fault does not spoil all later moves.
    const passed = step === undefined ? robot.granted.findIndex((later) => later.to === to) + 1 : 0;
    if (passed > 0) this.changeHeld(robot, { granted: robot.granted.slice(passed) });
    this.free?.(robot, from);
    for (const cell of step?.cells ?? []) this.free?.(robot, cell);
    this.hold?.(robot, to);
    robot.cell = to;
    this.checkAlone(robot, seq);
  }

  /** A robot that was out of sight may turn up anywhere. One that was in sight may not. */
  locate(robot: AuditedRobot, cell: number, seq: number): void {
    const where = `${robot.name} was located on ${this.state.name(cell)}`;
    if (robot.doubtedSeq === 0) this.fault("jump", seq, cell, `${where}, though its place was not in doubt.`);
    else if (cell !== robot.cell && !robot.granted.some(({ to }) => to === cell))
      this.findings.note(
        this.restoredSeq >= robot.doubtedSeq ? "ahead-of-record" : "off-route",
        seq,
        `${where}. The record does not show how it got there.`,
        this.state.cell(cell),
      );
    this.changeHeld(robot, { cell, granted: [], near: [], claimedSeq: seq });
    this.checkAlone(robot, seq);
  }

  changeHeld(
    robot: AuditedRobot,
    change: Partial<Pick<AuditedRobot, "cell" | "granted" | "near" | "claimedSeq">>,
  ): void {
    for (const cell of cellsHeldBy(robot)) this.free?.(robot, cell);
    Object.assign(robot, change);
    for (const cell of cellsHeldBy(robot)) this.hold?.(robot, cell);
  }

  /** The grant for such a move was lost with it, so there is none to check. */
  #retrace(robot: AuditedRobot, cell: number, seq: number): void {
    const move = `${robot.name} remembers a move to ${this.state.name(cell)}`;
    if (robot.restoredSeq === 0) this.fault("no-grant", seq, cell, `${move}, though the log had lost none.`);
    else this.findings.note("retraced", seq, `${move} that the log had lost, so it is not checked against a grant.`);
    this.changeHeld(robot, { cell, granted: [], near: [], claimedSeq: seq });
  }

  #whyHeld(robot: AuditedRobot, cause: number): string | undefined {
    if (knownAt(this.pausedSeq, cause)) return "the mission was paused";
    if (knownAt(robot.stoppedSeq, cause)) return "it was stopped";
    if (knownAt(robot.withdrawnSeq, cause)) return "it was withdrawn";
    if (knownAt(robot.doubtedSeq, cause) || robot.step < 0) return "its place was in doubt";
    return robot.recalled ? "it was recalled" : undefined;
  }

  protected fault(kind: FindingKind, seq: number, cell: number, message: string): void {
    this.findings.fault(kind, seq, message, this.state.cell(cell));
  }
}
