import { type Cell, cellAt, contains, formatCell, indexOf, inCells, type Point } from "../../libs/core/grid/index.ts";
import { quoted } from "../../libs/core/text/index.ts";
import type { WorldEdits, SimulatorRequest, World } from "../../libs/nats/simulator-worlds/index.ts";
import type { Command, Report } from "../../libs/robots/link/index.ts";
import { distance } from "../../libs/robots/motion/index.ts";
import { obstacleUnder, touches } from "./body.ts";
import { shift } from "./noise.ts";
import { EXACT_TICK_MS, RADIUS_CELLS, SimulatedRobot, TICK_MS } from "./robot.ts";

/** Reports that bring no news go out this often, in real time. */
const REPORT_MS = { moving: 100, resting: 500 };
/** After a stall, the robots do not make up for more real time than this. */
const LONGEST_UPDATE_MS = 250;
const MOST_TICKS_AN_UPDATE = 2000;
/** So many fit in the one message that stores them. */
const MOST_CHANGED_CELLS = 60_000;

interface Member {
  readonly robot: SimulatedRobot;
  readonly send: (report: Report) => void;
  reportedMs: number;
  silentUntilMs: number;
}

/** Whether the body of a robot on a grid overlaps a cell. */
export const overlaps = (point: Point, cell: Cell): boolean => touches(point, RADIUS_CELLS, cell);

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
    if ("cell" in request) return this.#setCells(request.cell, request.to, request.type === "block" ? 1 : 0);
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
    const robotNear = (place: Point, cells: number): string | undefined => this.#robotNear(member.robot, place, cells);
    const member: Member = {
      robot: new SimulatedRobot(
        { name, grid, seed, noise, failsAtStep, firstStamp: Math.round(nowMs * 1000), robotNear },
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
    // Noise is given by the sample, so only a robot without any may take longer ticks, and only in a grid's wide lanes.
    const tickMs = this.world.noise || robot.floor ? TICK_MS : EXACT_TICK_MS;
    if (mustReport) robot.tick(tickMs, true, send);
    for (let tick = 0; tick < MOST_TICKS_AN_UPDATE && robot.isBusy; tick++) robot.tick(tickMs, false, send);
  }

  #setCells(from: Cell, to: Cell | undefined, blocked: 0 | 1): string | undefined {
    const { grid } = this.world;
    const last = to ?? from;
    for (const corner of [from, last])
      if (!contains(grid, ...corner)) return `${formatCell(corner)} lies outside the area`;
    const changing: number[] = [];
    for (let y = Math.min(from[1], last[1]); y <= Math.max(from[1], last[1]); y++)
      for (let x = Math.min(from[0], last[0]); x <= Math.max(from[0], last[0]); x++) {
        const cell = indexOf(grid, [x, y]);
        const isMapsOwn = !blocked && to !== undefined && !this.#cells.has(cell);
        if (grid.blocked[cell] !== blocked && !isMapsOwn) changing.push(cell);
      }
    if (this.#cells.size + changing.filter((cell) => !this.#cells.has(cell)).length > MOST_CHANGED_CELLS)
      return `at most ${MOST_CHANGED_CELLS} cells of a world can be changed`;
    for (const [name, { robot }] of blocked ? this.#members : []) {
      const { place, room } = robot;
      const under = changing.find((cell) => touches(place, room, cellAt(grid, cell)));
      if (under !== undefined) return `${quoted(name)} is on ${formatCell(cellAt(grid, under))}`;
    }
    for (const cell of changing) this.#cells.set(cell, (grid.blocked[cell] = blocked));
    for (const { robot } of this.#members.values()) robot.wake();
    return undefined;
  }

  #push(robot: SimulatedRobot, [dx, dy]: readonly [number, number]): string | undefined {
    const pose = shift(robot.area, robot.pose, dx, dy);
    const place = inCells(robot.area, pose);
    const obstacle = obstacleUnder(this.world.grid, place, robot.radius);
    if (obstacle) return `${formatCell(obstacle)} is blocked`;
    const other = this.#robotNear(robot, place, 2 * robot.radius);
    if (other !== undefined) return `${other} is in the way`;
    robot.pose = pose;
    robot.wake();
    return undefined;
  }

  /** The quoted name of another robot whose centre is nearer than `cells` to a place. */
  #robotNear(self: SimulatedRobot, place: Point, cells: number): string | undefined {
    for (const [name, { robot }] of this.#members)
      if (robot !== self && distance(robot.place, place) < cells) return quoted(name);
    return undefined;
  }
}
