import { formatCell } from "../../core/grid/index.ts";
import type { Entry, EventOf, MissionEvent } from "../../mission/events/index.ts";
import { cutsCorners } from "../../mission/state/index.ts";
import { checkComplete, noteLeftovers } from "./completeness.ts";
import type { Findings } from "./findings.ts";
import { addZone, changeHole, liftZone, senseFree, takeScan } from "./ground.ts";
import { Moves } from "./moves.ts";
import { cellsHeldBy, isServing, type Site, type Vehicle } from "./site.ts";

/** Step 2: the mission was safe and complete, by the rules alone and whatever logic decided it. */
export class SafetyCheck {
  readonly #site: Site;
  readonly #findings: Findings;
  readonly #moves: Moves;
  #merge: Entry | undefined;
  #isJudged = false;

  constructor(site: Site, findings: Findings, created: EventOf<"MissionCreated">, seq: number) {
    this.#site = site;
    this.#findings = findings;
    const mayCutCorners = cutsCorners(created.strategy);
    this.#moves = new Moves(site, findings, mayCutCorners);
    for (const { name, start } of created.robots) this.#moves.add(name, start, seq);
    if (mayCutCorners)
      findings.note("corners", seq, `The strategy ${created.strategy} lets diagonal steps cut the corners of holes.`);
  }

  /** For an entry that fits the site. */
  add(entry: Entry): void {
    const site = this.#site;
    const findings = this.#findings;
    const { event, seq } = entry;
    switch (event.type) {
      case "ScanMerged":
        this.#merge = entry;
        return;
      case "MovePlanned":
        return;
      case "HoleDetected":
      case "HoleCleared":
        return changeHole(site, findings, event, entry);
      case "KeepOutAdded":
        return addZone(site, event, seq);
      case "KeepOutLifted":
        return liftZone(site, event.zone, seq);
      case "MissionPaused":
      case "MissionResumed":
        this.#moves.pausedSeq = event.type === "MissionPaused" ? this.#moves.pausedSeq || seq : 0;
        return;
      case "RobotAdded":
        return this.#moves.add(event.robot, event.start, seq);
      case "LogRestored":
        this.#moves.restoredSeq = seq;
        for (const vehicle of site.vehicles.values()) {
          vehicle.doubtedSeq ||= seq;
          vehicle.restoredSeq = seq;
        }
        return findings.note("restored", seq, "The log was rebuilt from the record. Moves just before may be missing.");
      case "ReturnOrdered":
      case "MissionCompleted":
        if (!this.#isJudged) checkComplete(site, findings, entry, this.#merge);
        this.#isJudged = true;
        if (event.type === "MissionCompleted") noteLeftovers(site, findings, seq);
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
        if ("robot" in event) this.#follow(site.vehicles.get(event.robot)!, event, entry);
    }
  }

  #follow(vehicle: Vehicle, event: MissionEvent, entry: Entry): void {
    const barred = isServing(vehicle) ? undefined : cellsHeldBy(vehicle);
    const wasFirstSight = vehicle.step < 0 && event.type === "RobotArrived";
    this.#apply(vehicle, event, entry);
    if (barred === undefined) return;
    vehicle.servingSeq = entry.seq;
    if (!wasFirstSight) for (const cell of barred) this.#site.openedSeq[cell] = entry.seq;
  }

  #apply(vehicle: Vehicle, event: MissionEvent, entry: Entry): void {
    const site = this.#site;
    const moves = this.#moves;
    const { seq } = entry;
    switch (event.type) {
      case "MoveDispatched":
        return moves.grant(vehicle, event, entry);
      case "RobotArrived":
        moves.arrive(vehicle, event, seq);
        return this.#stand(vehicle, event.scan, seq);
      case "RobotScanned":
        if (site.index(event.cell) === vehicle.cell) return takeScan(site, vehicle, event.scan, seq);
        return this.#findings.fault(
          "jump",
          seq,
          `${vehicle.name} scanned from ${formatCell(event.cell)} while it stood on ${site.name(vehicle.cell)}.`,
          event.cell,
        );
      case "RouteRecalled":
        vehicle.recalled = true;
        return;
      case "RobotHalted":
        vehicle.recalled = false;
        return moves.reclaim(vehicle, { granted: [], near: [] });
      case "RobotLocated":
        moves.locate(vehicle, site.index(event.cell), seq);
        Object.assign(vehicle, { recalled: false, doubtedSeq: 0, restoredSeq: 0, step: Math.max(vehicle.step, 0) });
        return this.#stand(vehicle, event.scan, seq);
      case "RobotFlagged":
        vehicle.doubtedSeq ||= seq;
        this.#findings.note(event.why, seq, `The place of ${vehicle.name} was in doubt: ${DOUBTS[event.why]}.`);
        return moves.reclaim(vehicle, { near: event.near.map((cell) => site.index(cell)), claimedSeq: seq });
      case "RobotLost":
        vehicle.doubtedSeq ||= seq;
        this.#findings.note("lost", seq, `${vehicle.name} was lost at ${site.name(vehicle.cell)}: ${event.why}.`);
        if (!event.halted) return;
        vehicle.voidSeq = seq;
        return moves.reclaim(vehicle, { granted: [] });
      case "RobotStopped":
      case "RobotReleased":
        vehicle.stoppedSeq = event.type === "RobotStopped" ? vehicle.stoppedSeq || seq : 0;
        return;
      case "RobotWithdrawn":
        vehicle.withdrawnSeq ||= seq;
        return this.#findings.note("withdrawn", seq, `${vehicle.name} was withdrawn by ${event.by}.`);
      default:
        return;
    }
  }

  #stand(vehicle: Vehicle, scan: string | undefined, seq: number): void {
    vehicle.scannedSeq = 0;
    senseFree(this.#site, vehicle.cell, seq);
    if (scan !== undefined) takeScan(this.#site, vehicle, scan, seq);
  }
}

const DOUBTS = { silent: "it fell silent", frozen: "its pose stopped moving", strayed: "it left its route" } as const;
