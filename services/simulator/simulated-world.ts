import { type Cell, contains, formatCell, indexOf, inCells, isFree, type Point } from "../../libs/core/grid/index.ts";
import { quoted } from "../../libs/core/text/index.ts";
import type { WorldEdits, SimulatorRequest, World } from "../../libs/nats/simulator-worlds/index.ts";
import type { Command, Report } from "../../libs/robots/link/index.ts";
import { distance } from "../../libs/robots/motion/index.ts";
import { shift } from "./noise.ts";
import { EXACT_TICK_MS, RADIUS_CELLS, SimulatedRobot, TICK_MS } from "./robot.ts";

/** Reports that bring no news go out this often, in real time. */
const REPORT_MS = { moving: 100, resting: 500 };
/** After a stall, the robots do not make up for more real time than this. */
const LONGEST_UPDATE_MS = 250;
const MOST_TICKS_AN_UPDATE = 2000;

interface Member {
  readonly robot: SimulatedRobot;
  readonly send: (report: Report) => void;
  reportedMs: number;
  silentUntilMs: number;
}

export const overlaps = (point: Point, [x, y]: Cell): boolean =>
  Math.hypot(Math.max(Math.abs(point.x - x) - 0.5, 0), Math.max(Math.abs(point.y - y) - 0.5, 0)) < RADIUS_CELLS;

const placeOf = (robot: SimulatedRobot): Point => inCells(robot.area, robot.pose);

/** One world and the robots in it. Real time is passed in, as milliseconds since 1970. */
export class SimulatedWorld {
  world: World;
  readonly #send: (robot: string, report: Report) => void;
  readonly #members = new Map<string, Member>();
  readonly #cells: Map<number, 0 | 1>;
  readonly #killed: Set<string>;
  readonly #added: Set<string>;
  #nowMs: number | undefined;
  #owedMs = 0;

  constructor(world: World, changes: WorldEdits, send: (robot: string, report: Report) => void) {
    this.world = world;
    this.#send = send;
    this.#cells = new Map(changes.cells);
    this.#killed = new Set(changes.killed);
    this.#added = new Set(changes.added);
    for (const [cell, blocked] of changes.cells) world.grid.blocked[cell] = blocked;
  }

  get changes(): WorldEdits {
    return { cells: [...this.#cells], killed: [...this.#killed], added: [...this.#added] };
  }

  receive(name: string, command: Command, nowMs: number): void {
    if (!this.#simulates(name) || this.#killed.has(name)) return;
    let member = this.#members.get(name);
    if (member && nowMs < member.silentUntilMs) return;
    // The log is ahead of a robot only when it took moves from an earlier simulator, or from a second one.
    const behind = command.mode === "drive" && command.step > (member?.robot.follower.step ?? Infinity);
    if (member === undefined || behind) this.#members.set(name, (member = this.#addRobot(name, command, nowMs)));
    member.robot.receive(command);
    if (this.world.speed === "max") this.#runUntilIdle(member, false);
  }

  /** Lets real time pass. Call it many times a second. */
  update(nowMs: number): void {
    const { speed } = this.world;
    const elapsedMs = Math.min(nowMs - (this.#nowMs ?? nowMs), LONGEST_UPDATE_MS);
    this.#nowMs = nowMs;
    const tickMs = speed === "max" ? TICK_MS : TICK_MS * Math.min(speed, 1);
    this.#owedMs += speed === "max" ? 0 : elapsedMs * speed;
    const ticks = Math.min(Math.floor(this.#owedMs / tickMs), MOST_TICKS_AN_UPDATE);
    this.#owedMs %= tickMs;
    for (const [name, member] of this.#members) {
      if (this.#killed.has(name)) continue;
      const { robot, send } = member;
      const mustReport = nowMs - member.reportedMs >= (robot.follower.resting ? REPORT_MS.resting : REPORT_MS.moving);
      if (speed === "max") this.#runUntilIdle(member, mustReport);
      for (let tick = 1; tick < ticks && robot.isBusy; tick++) robot.tick(tickMs, false, send);
      if (ticks > 0 && (mustReport || robot.isBusy)) robot.tick(tickMs, mustReport, send);
    }
  }

  /** Carries out the request, or returns why it cannot. */
  apply(request: SimulatorRequest, nowMs: number): string | undefined {
    if ("cell" in request) return this.#setCell(request.cell, request.type === "block" ? 1 : 0);
    const name = request.robot;
    if (request.type === "add") return void this.#added.add(name);
    const member = this.#members.get(name);
    if (member === undefined) return `no simulated robot ${quoted(name)} has appeared in it`;
    if (request.type === "push") return this.#push(member.robot, request.cells);
    if (request.type === "silence") member.silentUntilMs = nowMs + request.seconds * 1000;
    else this.#killed.add(name);
    return undefined;
  }

  #simulates(name: string): boolean {
    return (this.world.robots?.includes(name) ?? true) || this.#added.has(name);
  }

  #addRobot(name: string, command: Command, nowMs: number): Member {
    const { grid, seed, noise, failures = [] } = this.world;
    const failsAtStep = Math.min(...failures.filter(({ robot }) => robot === name).map(({ afterMoves }) => afterMoves));
    const member: Member = {
      robot: new SimulatedRobot(
        { name, grid, seed, noise, failsAtStep, firstStamp: Math.round(nowMs * 1000) },
        command,
      ),
      reportedMs: nowMs,
      silentUntilMs: -Infinity,
      send: (report) => {
        member.reportedMs = this.#nowMs ?? nowMs;
        if (member.reportedMs >= member.silentUntilMs) this.#send(name, report);
      },
    };
    return member;
  }

  /** Ticks without waiting, for as long as that changes anything. */
  #runUntilIdle({ robot, send }: Member, mustReport: boolean): void {
    // Noise is given by the sample, so only a robot without any may take longer ticks.
    const tickMs = this.world.noise ? TICK_MS : EXACT_TICK_MS;
    if (mustReport) robot.tick(tickMs, true, send);
    for (let tick = 0; tick < MOST_TICKS_AN_UPDATE && robot.isBusy; tick++) robot.tick(tickMs, false, send);
  }

  #setCell(cell: Cell, blocked: 0 | 1): string | undefined {
    const { grid } = this.world;
    if (!contains(grid, ...cell)) return `${formatCell(cell)} lies outside the area`;
    for (const [name, { robot }] of this.#members)
      if (blocked && overlaps(placeOf(robot), cell)) return `${quoted(name)} is on ${formatCell(cell)}`;
    grid.blocked[indexOf(grid, cell)] = blocked;
    this.#cells.set(indexOf(grid, cell), blocked);
    for (const { robot } of this.#members.values()) robot.wake();
    return undefined;
  }

  #push(robot: SimulatedRobot, [dx, dy]: readonly [number, number]): string | undefined {
    const pose = shift(robot.area, robot.pose, dx, dy);
    const place = inCells(robot.area, pose);
    for (const x of [Math.floor(place.x), Math.ceil(place.x)])
      for (const y of [Math.floor(place.y), Math.ceil(place.y)])
        if (!isFree(this.world.grid, x, y) && overlaps(place, [x, y])) return `${formatCell([x, y])} is blocked`;
    for (const [name, other] of this.#members)
      if (other.robot !== robot && distance(placeOf(other.robot), place) < 2 * RADIUS_CELLS)
        return `${quoted(name)} is in the way`;
    robot.pose = pose;
    robot.wake();
    return undefined;
  }
}
