import { distanceBetween, gapToLeg } from "../../core/body/index.ts";
import { assert } from "../../core/invariant/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import type { MissionState, Robot } from "../../mission/state/index.ts";
import { commandOf, type LinkedMission, modeOf } from "./command.ts";
import type { Command } from "./messages.ts";

type Send = (robot: Robot, command: Command) => void;

const FIRST_REPEAT_MS = 200;
const REPEAT_MS = 1000;
/** A busy fleet's repeats go out this often, so that they do not pile up in front of a new command. */
const SWEEP_MS = 20;

/** A grant may cross the news that a robot was put down on its way. Its recall is then decided, but not yet in the log. */
function leadsIntoNewcomer(state: MissionState, robot: Robot): boolean {
  const { area, floor, robots, created } = state;
  if (floor === undefined || robots.length === created.robots.length || modeOf(state, robot) !== "drive") return false;
  const hits = ({ cell }: Robot): boolean =>
    robot.granted.some((to, index) => {
      const from = robot.granted[index - 1] ?? robot.cell;
      return gapToLeg(area, cell, from, to) < Math.min(2 * floor.radius, distanceBetween(area, cell, from)) - 1e-6;
    });
  return robots.slice(created.robots.length).some((other) => other !== robot && other.step <= 0 && hits(other));
}

/**
 * When one mission's commands go out: at once when they change, again soon after, and then every second. The repeats
 * never stop, so a robot that reboots or reconnects has nothing to ask for.
 */
export class CommandSchedule {
  readonly #mission: LinkedMission;
  readonly #sentSeq: number[] = [];
  readonly #dueMs: number[] = [];
  #changed: Robot[] = [];
  #sweptMs = 0;

  constructor(mission: LinkedMission) {
    this.#mission = mission;
  }

  /** Looks at every robot. Call it a few times a second. */
  sendDue(state: MissionState, nowMs: number, send: Send): void {
    for (const robot of state.robots) this.#sendIfDue(state, robot, nowMs, send);
    this.#sweptMs = nowMs;
  }

  /** Whether the entry, which is folded, has changed a command. */
  note(state: MissionState, { event, seq }: Entry): boolean {
    const named = "robot" in event ? state.robotsByName.get(event.robot) : undefined;
    // An event changes the command of the robot that it names, or else those of all robots or of none.
    if ((named ?? state.robots[0]!).commandSeq !== seq) return false;
    this.#changed.push(...(named ? [named] : state.robots));
    return true;
  }

  /** Sends the commands that `note` has seen change, and seldom looks at other robots. */
  sendChanged(state: MissionState, nowMs: number, send: Send): void {
    for (const robot of this.#changed) this.#sendIfDue(state, robot, nowMs, send);
    this.#changed = [];
    if (nowMs - this.#sweptMs >= SWEEP_MS) this.sendDue(state, nowMs, send);
  }

  #sendIfDue(state: MissionState, robot: Robot, nowMs: number, send: Send): void {
    const sentSeq = this.#sentSeq[robot.index];
    const changed = sentSeq !== robot.commandSeq;
    if (!changed && nowMs < this.#dueMs[robot.index]!) return;
    if (leadsIntoNewcomer(state, robot)) return;
    // The robot would ignore such a command, even one that tells it to halt.
    assert(robot.commandSeq >= (sentSeq ?? 0), "the number of a robot's command never goes back");
    this.#sentSeq[robot.index] = robot.commandSeq;
    this.#dueMs[robot.index] = nowMs + (changed ? FIRST_REPEAT_MS : REPEAT_MS);
    send(robot, commandOf(this.#mission, state, robot));
  }
}
