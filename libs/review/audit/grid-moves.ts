import { type AuditedRobot, type AuditState, cellsHeldBy, knownAt, type Step } from "./audit-state.ts";
import type { FindingKind, Findings } from "./findings.ts";
import { Moves } from "./moves.ts";

/** On a grid a move leads to a neighbour, and a robot holds whole cells. */
export class GridMoves extends Moves {
  readonly #cutsCorners: boolean;
  /** A robot is listed for a cell once for each claim that it has on it. */
  readonly #holders = new Map<number, AuditedRobot[]>();

  constructor(state: AuditState, findings: Findings, cutsCorners: boolean) {
    super(state, findings);
    this.#cutsCorners = cutsCorners;
  }

  override cellsBarredBy(robot: AuditedRobot): number[] {
    return cellsHeldBy(robot);
  }

  override halt(robot: AuditedRobot): void {
    this.changeHeld(robot, { granted: [], near: [] });
  }

  protected override checkGrant(robot: AuditedRobot, from: number, to: number, seq: number, cause: number): Step {
    const isStep = this.#checkNeighbours(robot, "was sent", from, to, seq);
    const across = (to % this.state.width) - (from % this.state.width);
    const cells = isStep && across !== 0 && from + across !== to ? [to, from + across, to - across] : [to];
    for (const cell of cells) {
      this.#checkGranted(robot, cell, cell !== to, seq, cause);
      this.hold(robot, cell);
    }
    return { to, cells, decidedSeq: cause };
  }

  protected override takeMove(robot: AuditedRobot, to: number, seq: number): void {
    this.#checkNeighbours(robot, "went", robot.cell, to, seq);
  }

  protected override checkEntered({ name }: AuditedRobot, cell: number, seq: number, step: Step | undefined): void {
    const { state } = this;
    const sinceSeq = state.holeSeq[cell] || state.keepOutSeq[cell]!;
    if (sinceSeq === 0) return;
    const isHole = state.holeSeq[cell] !== 0;
    const entered = `${name} entered ${state.name(cell)}, ${isHole ? "a hole" : "in a keep-out zone"} since event ${sinceSeq}`;
    if (step === undefined || sinceSeq <= step.decidedSeq)
      return this.fault(isHole ? "hole-entered" : "keep-out", seq, cell, `${entered}.`);
    const message = `${entered}. It had been granted the cell before that.`;
    this.findings.note(isHole ? "late-hole" : "late-keep-out", seq, message, state.cell(cell));
  }

  protected override checkAlone(robot: AuditedRobot, seq: number): void {
    const { cell, name } = robot;
    for (const other of this.#holders.get(cell)!)
      if (other !== robot && other.cell === cell && other.restoredSeq === 0)
        return this.fault("collision", seq, cell, `${name} and ${other.name} are both on ${this.state.name(cell)}.`);
  }

  protected override hold(robot: AuditedRobot, cell: number): void {
    const holders = this.#holders.get(cell);
    if (holders === undefined) this.#holders.set(cell, [robot]);
    else holders.push(robot);
  }

  protected override free(robot: AuditedRobot, cell: number): void {
    const holders = this.#holders.get(cell)!;
    if (holders.length === 1) this.#holders.delete(cell);
    else holders.splice(holders.indexOf(robot), 1);
  }

  #checkNeighbours({ name }: AuditedRobot, verb: string, from: number, to: number, seq: number): boolean {
    const { state } = this;
    const { width } = state;
    const [across, up] = [(to % width) - (from % width), Math.floor(to / width) - Math.floor(from / width)];
    if (Math.max(Math.abs(across), Math.abs(up)) === 1) return true;
    this.fault(
      "jump",
      seq,
      to,
      `${name} ${verb} from ${state.name(from)} to ${state.name(to)}, which is no neighbour.`,
    );
    return false;
  }

  #checkGranted(robot: AuditedRobot, cell: number, isSide: boolean, seq: number, cause: number): void {
    const { state } = this;
    const fault = (kind: FindingKind, what: string): void =>
      this.fault(kind, seq, cell, `${robot.name} was sent ${isSide ? "past" : "to"} ${state.name(cell)}, ${what}.`);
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
}
