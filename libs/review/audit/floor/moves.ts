import { contains } from "../../../core/grid/index.ts";
import type { EventOf } from "../../../mission/events/index.ts";
import { type AuditedRobot, knownAt, type Step } from "../audit-state.ts";
import type { Findings } from "../findings.ts";
import { Moves } from "../moves.ts";
import { eachNear, gapBetween, gapToPixel, type Leg, legOf, SLACK, startOf } from "./geometry.ts";
import type { FloorMap } from "./map.ts";

const OBSTACLES = {
  "hole-entered": "a known obstacle",
  "keep-out": "a keep-out zone",
  unsensed: "floor that no robot had sensed free",
} as const;

type Obstacle = keyof typeof OBSTACLES;

/** The nearest pixel of one kind that a leg comes too near. */
interface Approach {
  readonly obstacle: Obstacle;
  readonly gap: number;
  readonly cell: number;
}

/** On a floor a move is a straight leg, and a robot holds all that its body passes over. */
export class FloorMoves extends Moves {
  readonly #map: FloorMap;

  constructor(map: FloorMap, findings: Findings) {
    super(map.state, findings);
    this.#map = map;
  }

  override cellsBarredBy(robot: AuditedRobot): number[] {
    return [...this.#grantedLegs(robot), ...this.#places(robot)].flatMap((leg) => this.#map.cellsUnder(leg));
  }

  /** The pixels of the robots that are out of service. So the leg on which a robot is stopped or lost is not swept. */
  barredNow(): Set<number> {
    const out = [...this.state.robots.values()].filter(
      (robot) => robot.doubtedSeq || robot.stoppedSeq || robot.withdrawnSeq,
    );
    return new Set(out.flatMap((robot) => this.cellsBarredBy(robot)));
  }

  /** A halt may come part of the way along a leg. The robot reports where it is, which is never quite on the line. */
  override halt(robot: AuditedRobot, event: EventOf<"RobotHalted">, seq: number): void {
    const { state } = this;
    const cell = event.cell === undefined ? robot.cell : state.index(event.cell);
    if (cell === robot.cell) return this.changeHeld(robot, { granted: [], near: [] });
    const step = robot.granted[0];
    const isOnLeg = gapBetween(legOf(state, robot.cell, step?.to), legOf(state, cell)) <= this.#map.sizes.radius + 1;
    if (!isOnLeg)
      this.fault("no-grant", seq, cell, `${robot.name} halted at ${state.name(cell)}, off its granted leg.`);
    this.takeMove(robot, cell);
    if (isOnLeg) this.#noteLate(robot, legOf(state, robot.cell, cell), seq, step?.decidedSeq ?? seq);
    else this.checkEntered(robot, cell, seq, undefined);
    this.changeHeld(robot, { cell, granted: [], near: [], claimedSeq: seq });
    this.checkAlone(robot, seq);
  }

  protected override isStopShort({ step }: AuditedRobot, event: EventOf<"RobotArrived">): boolean {
    return event.retraced !== undefined && event.step === step;
  }

  protected override checkGrant(robot: AuditedRobot, from: number, to: number, seq: number, cause: number): Step {
    this.#checkLeg(robot, "was sent", from, to, seq, cause);
    return { to, cells: [], decidedSeq: cause };
  }

  protected override takeMove(robot: AuditedRobot, to: number): void {
    this.#map.sweep(legOf(this.state, robot.cell, to), this.barredNow());
  }

  protected override checkEntered(robot: AuditedRobot, to: number, seq: number, step: Step | undefined): void {
    if (step === undefined) this.#checkLeg(robot, "drove", robot.cell, to, seq, seq);
    else this.#noteLate(robot, legOf(this.state, robot.cell, to), seq, step.decidedSeq);
  }

  protected override checkAlone(robot: AuditedRobot, seq: number): void {
    const { state } = this;
    const here = legOf(state, robot.cell);
    for (const other of state.robots.values()) {
      if (other === robot || other.restoredSeq !== 0) continue;
      // A place that was measured, and not planned, is rounded to a pixel.
      const least = 2 * this.#map.sizes.radius - (robot.claimedSeq === seq && robot.step >= 0 ? 1 : SLACK);
      const touches = (cell: number): boolean => gapBetween(here, legOf(state, cell)) < least;
      // The other may be anywhere on the leg that it is driving.
      if (!touches(other.cell) || !touches(other.granted[0]?.to ?? other.cell)) continue;
      const message = `The bodies of ${robot.name} and ${other.name} overlap at ${state.name(robot.cell)}.`;
      return this.fault("collision", seq, robot.cell, message);
    }
  }

  #checkLeg(robot: AuditedRobot, verb: string, from: number, to: number, seq: number, cause: number): void {
    const { state } = this;
    const { radius, clearance } = this.#map.sizes;
    const leg = legOf(state, from, to);
    const move = (): string => `${robot.name} ${verb} from ${state.name(from)} to ${state.name(to)}`;
    const tooNear = (gap: number, what: string): string =>
      `${move()}, ${(gap * state.area.cellMetres).toFixed(3)} m from ${what}, which is inside its margin.`;
    for (const { obstacle, gap, cell } of this.#approaches(leg, clearance, (cell) => this.#obstacleAt(cell, cause))) {
      const what = `${OBSTACLES[obstacle]} at ${state.name(cell)}`;
      if (gap < radius - SLACK) this.fault(obstacle, seq, cell, `${move()}, with its body over ${what}.`);
      else this.fault("margin", seq, cell, tooNear(gap - radius, what));
    }
    for (const other of state.robots.values()) {
      if (other === robot) continue;
      const gap = this.#nearestApproach(leg, other, cause) - 2 * radius;
      const isOut = [other.doubtedSeq, other.stoppedSeq, other.withdrawnSeq].some((since) => knownAt(since, cause));
      if (gap < -SLACK)
        this.fault("held-twice", seq, to, `${move()}, with its body over floor that ${other.name} held.`);
      else if (isOut && gap < clearance - radius - SLACK)
        this.fault("margin", seq, to, tooNear(gap, `${other.name}, out of service`));
    }
  }

  #obstacleAt(cell: number, cause: number): Obstacle | undefined {
    const { holeSeq, keepOutSeq, firstFreeSeq } = this.state;
    if (knownAt(holeSeq[cell]!, cause)) return "hole-entered";
    if (knownAt(keepOutSeq[cell]!, cause)) return "keep-out";
    return knownAt(firstFreeSeq[cell]!, cause) ? undefined : "unsensed";
  }

  #noteLate({ name }: AuditedRobot, leg: Leg, seq: number, decidedSeq: number): void {
    const { state } = this;
    const lateAt = (cell: number): Obstacle | undefined =>
      state.holeSeq[cell]! > decidedSeq
        ? "hole-entered"
        : state.keepOutSeq[cell]! > decidedSeq
          ? "keep-out"
          : undefined;
    for (const { obstacle, cell } of this.#approaches(leg, this.#map.sizes.radius, lateAt)) {
      const isHole = obstacle === "hole-entered";
      const sinceSeq = (isHole ? state.holeSeq : state.keepOutSeq)[cell]!;
      if (sinceSeq <= decidedSeq) continue;
      const message = `The body of ${name} passed over ${state.name(cell)}, ${isHole ? "an obstacle" : "in a keep-out zone"} since event ${sinceSeq}. It had been granted the leg before that.`;
      this.findings.note(isHole ? "late-hole" : "late-keep-out", seq, message, state.cell(cell));
    }
  }

  /** What the leg takes the robot nearer to than `least`, and nearer than it was. All beyond the area is unsensed. */
  #approaches(leg: Leg, least: number, obstacleAt: (cell: number) => Obstacle | undefined): Iterable<Approach> {
    const { state } = this;
    const nearest = new Map<Obstacle, Approach>();
    const inside = (value: number, size: number): number => Math.min(Math.max(value, 0), size - 1);
    const visit = (x: number, y: number): void => {
      const obstacle = contains(state, x, y) ? obstacleAt(y * state.width + x) : "unsensed";
      if (obstacle === undefined) return;
      const gap = gapToPixel(leg, x, y);
      if (gap >= Math.min(nearest.get(obstacle)?.gap ?? least, gapToPixel(startOf(leg), x, y)) - SLACK) return;
      nearest.set(obstacle, { obstacle, gap, cell: inside(y, state.height) * state.width + inside(x, state.width) });
    };
    eachNear(state, leg, least + Math.SQRT1_2, visit, 1);
    return nearest.values();
  }

  /** The least gap from the leg to where the other's centre may be, leaving out what the leg only moves away from. */
  #nearestApproach(leg: Leg, other: AuditedRobot, cause: number): number {
    // A grant may cross the news that the other has turned up somewhere.
    const held = [...this.#grantedLegs(other), ...(other.claimedSeq > cause ? [] : this.#places(other))];
    let nearest = Infinity;
    for (const way of held) {
      const gap = gapBetween(leg, way);
      if (gap < nearest && gap < gapBetween(startOf(leg), way) - SLACK) nearest = gap;
    }
    return nearest;
  }

  #grantedLegs({ cell, granted }: AuditedRobot): Leg[] {
    return granted.map(({ to }, index) => legOf(this.state, granted[index - 1]?.to ?? cell, to));
  }

  #places({ cell, near }: AuditedRobot): Leg[] {
    return [cell, ...near].map((place) => legOf(this.state, place));
  }
}
