import type { Entry, EventOf, MissionEvent } from "../../mission/events/index.ts";
import { cutsCorners } from "../../mission/state/index.ts";
import type { FloorResult } from "../../mission/status/index.ts";
import { isInService, knownAt, type AuditState, type AuditedRobot } from "./audit-state.ts";
import { addZone, liftZone, senseFree } from "./cells.ts";
import type { Findings } from "./findings.ts";
import { FloorGround } from "./floor/ground.ts";
import { gridGround } from "./grid-ground.ts";
import type { Ground } from "./ground.ts";
import type { Moves } from "./moves.ts";

/** Step 2: the mission was safe and complete, by the rules alone and whatever logic decided it. */
export class SafetyCheck {
  readonly #state: AuditState;
  readonly #findings: Findings;
  readonly #moves: Moves;
  readonly #ground: Ground;
  #isJudged = false;

  constructor(state: AuditState, findings: Findings, created: EventOf<"MissionCreated">, seq: number) {
    this.#state = state;
    this.#findings = findings;
    const mayCutCorners = cutsCorners(created.strategy);
    this.#ground = created.floor
      ? new FloorGround(state, findings, created.floor)
      : gridGround(state, findings, mayCutCorners);
    this.#moves = this.#ground.moves;
    for (const { name, start } of created.robots) this.#moves.add(name, start, seq);
    if (mayCutCorners)
      findings.note("corners", seq, `The strategy ${created.strategy} lets diagonal steps cut the corners of holes.`);
  }

  /** For an entry that fits the state. */
  add(entry: Entry): void {
    const state = this.#state;
    const findings = this.#findings;
    const { event, seq } = entry;
    this.#ground.add(entry);
    switch (event.type) {
      case "ScanMerged":
      case "MovePlanned":
        return;
      case "KeepOutAdded":
        return addZone(state, event, seq);
      case "KeepOutLifted":
        return liftZone(state, event.zone, seq);
      case "MissionPaused":
      case "MissionResumed":
        this.#moves.pausedSeq = event.type === "MissionPaused" ? this.#moves.pausedSeq || seq : 0;
        return;
      case "RobotAdded":
        return this.#moves.add(event.robot, event.start, seq);
      case "LogRestored":
        this.#moves.restoredSeq = seq;
        for (const robot of state.robots.values()) {
          robot.doubtedSeq ||= seq;
          robot.restoredSeq = seq;
        }
        return findings.note("restored", seq, "The log was rebuilt from the record. Moves just before may be missing.");
      case "ReturnOrdered":
      case "MissionCompleted":
        if (!this.#isJudged) this.#checkComplete(entry);
        this.#isJudged = true;
        if (event.type === "MissionCompleted") this.#ground.noteUncovered?.(seq);
        return;
      case "MissionFailed":
      case "MissionAborted": {
        const how = event.type === "MissionFailed" ? `failed: ${event.why}` : `was aborted by ${event.by}`;
        return findings.note(
          "ended-early",
          seq,
          `The mission ${how}.${this.#isJudged ? "" : " Coverage is not judged."}`,
        );
      }
      default:
        if ("robot" in event) this.#follow(state.robots.get(event.robot)!, event, entry);
    }
  }

  floorResult(): FloorResult | undefined {
    return this.#ground.floorResult?.();
  }

  #checkComplete(entry: Entry): void {
    const { seq, cause } = entry;
    const fault = (when: string): void => this.#findings.fault("uncovered", seq, `The work was declared done ${when}.`);
    const remaining = [...this.#state.robots.values()].filter(
      ({ doubtedSeq, withdrawnSeq }) => !knownAt(doubtedSeq, cause) && !knownAt(withdrawnSeq, cause),
    );
    const unseen = remaining.find(({ step, claimedSeq }) => step < 0 && claimedSeq <= cause);
    if (remaining.length === 0) fault("with no robot left");
    else if (unseen) fault(`before ${unseen.name} was seen`);
    else this.#ground.checkCovered(entry);
  }

  #follow(robot: AuditedRobot, event: MissionEvent, entry: Entry): void {
    const barred = isInService(robot) ? undefined : this.#moves.cellsBarredBy(robot);
    const wasFirstSight = robot.step < 0 && event.type === "RobotArrived";
    this.#apply(robot, event, entry);
    if (barred === undefined) return;
    robot.inServiceSeq = entry.seq;
    if (!wasFirstSight) for (const cell of barred) this.#state.openedSeq[cell] = entry.seq;
  }

  #apply(robot: AuditedRobot, event: MissionEvent, entry: Entry): void {
    const state = this.#state;
    const moves = this.#moves;
    const { seq } = entry;
    switch (event.type) {
      case "MoveDispatched":
        return moves.grant(robot, event, entry);
      case "RobotArrived":
        moves.arrive(robot, event, seq);
        return this.#stand(robot, event.scan, seq);
      case "RobotScanned":
        if (state.index(event.cell) === robot.cell) return this.#takeScan(robot, event.scan, seq);
        return this.#findings.fault(
          "jump",
          seq,
          `${robot.name} scanned from ${state.name(state.index(event.cell))} while it stood on ${state.name(robot.cell)}.`,
          event.cell,
        );
      case "RouteRecalled":
        robot.recalled = true;
        return;
      case "RobotHalted":
        robot.recalled = false;
        return moves.halt(robot, event, seq);
      case "RobotLocated":
        moves.locate(robot, state.index(event.cell), seq);
        Object.assign(robot, { recalled: false, doubtedSeq: 0, restoredSeq: 0, step: Math.max(robot.step, 0) });
        return this.#stand(robot, event.scan, seq);
      case "RobotFlagged":
        robot.doubtedSeq ||= seq;
        this.#findings.note(event.why, seq, `The place of ${robot.name} was in doubt: ${DOUBTS[event.why]}.`);
        return moves.changeHeld(robot, { near: event.near.map((cell) => state.index(cell)), claimedSeq: seq });
      case "RobotLost":
        robot.doubtedSeq ||= seq;
        this.#findings.note("lost", seq, `${robot.name} was lost at ${state.name(robot.cell)}: ${event.why}.`);
        if (!event.halted) return;
        robot.voidSeq = seq;
        return moves.changeHeld(robot, { granted: [] });
      case "RobotStopped":
      case "RobotReleased":
        robot.stoppedSeq = event.type === "RobotStopped" ? robot.stoppedSeq || seq : 0;
        return;
      case "RobotWithdrawn":
        robot.withdrawnSeq ||= seq;
        return this.#findings.note("withdrawn", seq, `${robot.name} was withdrawn by ${event.by}.`);
      default:
        return;
    }
  }

  #stand(robot: AuditedRobot, scan: string | undefined, seq: number): void {
    robot.scannedSeq = 0;
    senseFree(this.#state, robot.cell, seq);
    if (scan !== undefined) this.#takeScan(robot, scan, seq);
  }

  #takeScan(robot: AuditedRobot, scan: string, seq: number): void {
    robot.scannedSeq ||= seq;
    this.#ground.takeScan(robot, scan, seq);
  }
}

const DOUBTS = { silent: "it fell silent", frozen: "its pose stopped moving", strayed: "it left its route" } as const;
