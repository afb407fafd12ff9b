import { type Cell, cellAt, formatCell, indexOf, type Point } from "../../core/grid/index.ts";
import { assert } from "../../core/invariant/index.ts";
import type { Entry, EventOf, MissionEvent } from "../../mission/events/index.ts";
import type { MissionState, Robot } from "../../mission/state/index.ts";
import { commandNumber, type LinkedMission, modeOf, type Report } from "../link/index.ts";
import { distance } from "../motion/index.ts";
import { Evidence, OFF_ROUTE_GAUGES } from "./evidence.ts";
import { faultOf } from "./faults.ts";
import { Inbox } from "./inbox.ts";
import { cellOf, cellsNear, isBeyondHeld, mayStand } from "./places.ts";
import { retrace } from "./retrace.ts";
import { Sightings } from "./sightings.ts";
import type { Timeouts } from "./timeouts.ts";

/** A flickering neighbour makes at most one event in this time. */
const RESCAN_MS = 250;
/** A robot that sticks this often on one step is not taken back until it has been moved. */
const MOST_FREEZES = 3;

const FLAG_REASONS = { silent: "it fell silent", frozen: "its pose stopped moving", strayed: "it left its route" };

/**
 * From one robot's reports to its events. An arrival needs both the robot's claim and a pose that confirms it.
 * `next` works from the folded log, so asking again, after a restart or in a second copy, does no harm.
 */
export class Tracker {
  /** Why the robot's reports cannot be used, to be given as the reason if it is lost. */
  reportProblem: string | undefined;
  readonly #mission: LinkedMission;
  readonly #robot: Robot;
  readonly #timeouts: Timeouts;
  readonly #inbox = new Inbox();
  readonly #evidence: Evidence;
  readonly #sightings: Sightings;
  /** Reports that obey an older command than this count steps along a route that is gone. */
  #routeSince: number;
  /** When the wait for it began, while it is not seen yet or in doubt. */
  #waitingSinceMs: number;
  #flagReason: string | undefined;
  #rescanMs = -Infinity;
  #freezes = 0;
  #frozenAt: Point | undefined;

  constructor(mission: LinkedMission, robot: Robot, timeouts: Timeouts, nowMs: number) {
    this.#mission = mission;
    this.#robot = robot;
    this.#timeouts = timeouts;
    this.#evidence = new Evidence(nowMs);
    this.#sightings = new Sightings(robot);
    this.#routeSince = commandNumber(mission, 0);
    this.#waitingSinceMs = nowMs;
  }

  receive(report: Report): void {
    this.reportProblem =
      report.mission === this.#mission.id ? undefined : `it is in mission ${report.mission.slice(0, 80)}`;
    if (this.reportProblem === undefined) this.#inbox.add(report);
  }

  /** Begins every wait again, after a time in which the robot could not be heard. */
  restartTimeouts(nowMs: number): void {
    this.#evidence.heardMs = this.#waitingSinceMs = nowMs;
    this.#evidence.resetProgress(nowMs);
  }

  /** Call this with each of the robot's events, once it is folded. */
  note(entry: Entry, nowMs: number): void {
    const { event, seq } = entry;
    const evidence = this.#evidence;
    this.#sightings.note(entry);
    if (event.type === "RobotArrived") {
      evidence.scans.delete(event.step - 1);
      evidence.resetProgress(nowMs);
      this.#freezes = 0;
      if (event.retraced !== undefined) this.#waitingSinceMs = nowMs;
    } else if (event.type === "RobotScanned") this.#rescanMs = nowMs;
    else if (event.type === "RobotHalted" || event.type === "RobotLocated") {
      evidence.forgetRoute();
      evidence.resetProgress(nowMs);
      evidence.heardMs = nowMs;
      this.#routeSince = commandNumber(this.#mission, seq);
    } else if (event.type === "RobotFlagged") {
      this.#flagReason = FLAG_REASONS[event.why];
      if (event.why === "frozen") [this.#freezes, this.#frozenAt] = [this.#freezes + 1, evidence.pose];
    }
  }

  /** The event that the log lacks, if any. */
  next(state: MissionState, nowMs: number): MissionEvent | undefined {
    const event = this.#nextEvent(state, nowMs);
    // An arrival frees the cell behind the robot, and the log takes its cell on trust.
    if (event?.type === "RobotArrived" && event.retraced === undefined) {
      const { step, cell, granted } = this.#robot;
      const isNext = event.step === step + 1 && indexOf(state.area, event.cell) === (step < 0 ? cell : granted[0]);
      assert(isNext, "a robot arrives first on its start cell, and then on each cell of its granted route in turn");
    }
    return event;
  }

  #nextEvent(state: MissionState, nowMs: number): MissionEvent | undefined {
    const robot = this.#robot;
    const evidence = this.#evidence;
    for (const report of this.#inbox.takeUpTo(commandNumber(this.#mission, state.seq)))
      if (report.command >= this.#routeSince) this.#take(state, report, nowMs);
    if (modeOf(state, robot) === "pause" || (robot.granted.length === 0 && !robot.recalled))
      evidence.resetProgress(nowMs);
    // A robot that is held between cells cannot be located, but it is not lost while it is heard.
    const held = (state.paused || robot.stopped) && robot.status === "flagged";
    if (robot.status === "active") this.#waitingSinceMs = nowMs;
    else if (held) this.#waitingSinceMs = Math.max(this.#waitingSinceMs, evidence.heardMs);

    const retraced = robot.unseen ? retrace(state, robot, evidence.report) : undefined;
    // Grants that were decided before the loss land before the recall does.
    if (retraced !== undefined) return robot.recalled ? retraced : undefined;
    if (robot.status === "withdrawn")
      return this.#arrival(state) ?? this.#halt(state) ?? this.#pastItsTrail(state) ?? this.#lostAfterWithdrawal(nowMs);
    if (robot.status === "locating") return this.#firstArrival(state, nowMs);
    if (robot.status !== "active") return this.#arrival(state) ?? this.#recovery(state, nowMs);
    return (
      this.#arrival(state) ??
      this.#fault(state) ??
      this.#rescan(state, nowMs) ??
      this.#halt(state) ??
      this.#flag(state, nowMs)
    );
  }

  #take(state: MissionState, report: Report, nowMs: number): void {
    const evidence = this.#evidence;
    evidence.take(state, this.#robot, report, nowMs);
    // A scan from a robot whose place is in doubt would draw walls where there are none.
    if (state.floor && report.laser && evidence.report === report && evidence.confirmed)
      this.#sightings.take(state, state.floor, report.laser, report.step!);
  }

  /** Nothing until the robot has scanned at that step. */
  #scanAt(state: MissionState, step: number): string | undefined {
    const scan = this.#evidence.scans.get(step);
    return scan === undefined || state.floor === undefined ? scan : this.#sightings.patch(state, step);
  }

  #firstArrival(state: MissionState, nowMs: number): MissionEvent | undefined {
    const { name: robot, cell } = this.#robot;
    const { reached, offRoutePose, place, pose } = this.#evidence;
    const scan = this.#scanAt(state, 0);
    const start = cellAt(state.area, cell);
    if (reached === 0 && scan !== undefined) return { type: "RobotArrived", robot, step: 0, cell: start, scan };
    const waitedMs = nowMs - this.#waitingSinceMs;
    if (offRoutePose && place && waitedMs >= this.#timeouts.silentMs) return this.#strayed(state, place);
    if (waitedMs < this.#timeouts.appearMs) return this.#fault(state);
    const unscanned = state.floor ? "it sends no laser scan from" : "it sends no scan of";
    const lack = reached === 0 ? unscanned : pose ? "it is not on the centre of" : "no pose came from";
    return this.#lost(this.reportProblem ?? `${lack} its start cell ${formatCell(start)}`, false);
  }

  #arrival(state: MissionState): MissionEvent | undefined {
    const { name: robot, granted, step: last } = this.#robot;
    const step = last + 1;
    const { reached } = this.#evidence;
    if (granted[0] === undefined || step > reached) return undefined;
    const scan = this.#scanAt(state, step);
    const cell = cellAt(state.area, granted[0]);
    if (scan !== undefined) return { type: "RobotArrived", robot, step, cell, scan };
    return step < reached ? { type: "RobotArrived", robot, step, cell } : undefined;
  }

  #rescan(state: MissionState, nowMs: number): MissionEvent | undefined {
    const { name: robot, cell, step, scan: logged, placedSeq } = this.#robot;
    if (!this.#evidence.confirmed || nowMs - this.#rescanMs < RESCAN_MS) return undefined;
    const scan = this.#scanAt(state, step);
    if (scan === undefined || (scan === (state.floor ? "" : logged) && placedSeq <= state.seq)) return undefined;
    return { type: "RobotScanned", robot, cell: cellAt(state.area, cell), scan };
  }

  #fault(state: MissionState): EventOf<"RobotLost"> | undefined {
    const { report } = this.#evidence;
    const why = report && faultOf(state, report);
    if (report === undefined || why === undefined) return undefined;
    const halted =
      report.step === Math.max(this.#robot.step, 0) && this.#evidence.restsOn(cellAt(state.area, this.#robot.cell));
    return this.#lost(why, halted);
  }

  #halt(state: MissionState): MissionEvent | undefined {
    const { name: robot, recalled, step, cell } = this.#robot;
    if (!recalled || !this.#hasObeyed() || this.#evidence.report?.step !== step) return undefined;
    if (state.floor === undefined)
      return this.#evidence.restsOn(cellAt(state.area, cell)) ? { type: "RobotHalted", robot } : undefined;
    const under = this.#evidence.confirmed ? this.#evidence.restingPixel(state.area, this.#robot.cell) : undefined;
    return under && { type: "RobotHalted", robot, cell: under };
  }

  #flag(state: MissionState, nowMs: number): MissionEvent | undefined {
    const evidence = this.#evidence;
    const { silentMs, frozenMs, stuckMs } = this.#timeouts;
    const { offRoutePose } = evidence;
    if (offRoutePose && !evidence.lagsBehind) return this.#strayed(state, offRoutePose);
    // On a floor, a pose that hangs for a moment already lags by more than the margin.
    if (offRoutePose && (!state.floor || evidence.isOffRouteFor(frozenMs))) return this.#flagged("frozen");
    if (nowMs - evidence.heardMs > silentMs) return this.#flagged("silent");
    if (evidence.isFrozenFor(frozenMs) || nowMs - evidence.progressMs > stuckMs) return this.#flagged("frozen");
    return undefined;
  }

  /** On a floor, a trail ends on a waypoint, and the robot may have halted on a leg whose grant was lost with the log. */
  #pastItsTrail(state: MissionState): MissionEvent | undefined {
    const { place, gauge } = this.#evidence;
    if (state.floor === undefined || !this.#robot.unseen || place === undefined) return undefined;
    return isBeyondHeld(state, this.#robot, place, OFF_ROUTE_GAUGES * gauge) ? this.#strayed(state, place) : undefined;
  }

  /** The mission cannot end while it waits for a withdrawn robot to halt. */
  #lostAfterWithdrawal(nowMs: number): MissionEvent | undefined {
    const { recalled, lostWhy } = this.#robot;
    if (!recalled || lostWhy !== undefined || nowMs - this.#waitingSinceMs <= this.#timeouts.lostMs) return undefined;
    return this.#lost("it was withdrawn, and was not seen to halt", false);
  }

  /** For a robot that is flagged or lost. */
  #recovery(state: MissionState, nowMs: number): MissionEvent | undefined {
    const robot = this.#robot;
    const { place, heardMs, gauge } = this.#evidence;
    if (place && this.#frozenAt && distance(place, this.#frozenAt) > 0.5 * gauge)
      [this.#freezes, this.#frozenAt] = [0, undefined];
    const isHeard = nowMs - heardMs <= this.#timeouts.silentMs;
    const mayReturn = isHeard && robot.recalled && this.#freezes < MOST_FREEZES && this.#hasObeyed();
    const located = mayReturn ? this.#located(state) : undefined;
    if (located) return located;

    const under = place && cellOf(place);
    if (place && isBeyondHeld(state, robot, place, OFF_ROUTE_GAUGES * gauge)) return this.#strayed(state, place);
    if (robot.status === "lost") {
      // A fault is often reported before the robot has come to rest, and the cells ahead need not stay barred for that.
      const fault = robot.halted ? undefined : this.#fault(state);
      return fault?.halted ? fault : undefined;
    }
    if (robot.step < 0 && under && !robot.untraced)
      return this.#lost(
        `it is on ${formatCell(under)}, not on its start cell ${formatCell(cellAt(state.area, robot.cell))}`,
        false,
      );
    if (nowMs - this.#waitingSinceMs <= this.#timeouts.lostMs) return this.#fault(state);
    const why = robot.lostWhy ?? `${this.#flagReason ?? "its place was in doubt"}, and it did not come back`;
    return this.#lost(this.reportProblem === undefined ? why : `${why}: ${this.reportProblem}`, false);
  }

  #located(state: MissionState): MissionEvent | undefined {
    const robot = this.#robot;
    const { report, place } = this.#evidence;
    if (report === undefined || faultOf(state, report) !== undefined) return undefined;
    const { scan, laser } = report;
    if (state.floor === undefined)
      return scan && this.#evidence.restsOn(scan.cell) && mayStand(state, robot, scan.cell)
        ? { type: "RobotLocated", robot: robot.name, cell: scan.cell, scan: scan.neighbours }
        : undefined;
    // The robot names no cell, so several poses must agree on it.
    const cell = place && this.#evidence.restingPixel(state.area, this.#robot.cell);
    if (!laser || !cell || !mayStand(state, robot, cell)) return undefined;
    this.#sightings.take(state, state.floor, laser, 0);
    return { type: "RobotLocated", robot: robot.name, cell, scan: this.#sightings.patch(state, Infinity) };
  }

  #hasObeyed(): boolean {
    return (this.#evidence.report?.command ?? -1) >= commandNumber(this.#mission, this.#robot.commandSeq);
  }

  #flagged(why: EventOf<"RobotFlagged">["why"], near: Cell[] = []): MissionEvent {
    return { type: "RobotFlagged", robot: this.#robot.name, why, near };
  }

  #strayed(state: MissionState, pose: Point): MissionEvent {
    return this.#flagged("strayed", cellsNear(state, pose));
  }

  #lost(why: string, halted: boolean): EventOf<"RobotLost"> {
    return { type: "RobotLost", robot: this.#robot.name, why, halted };
  }
}
