import { formatCell } from "../../libs/core/grid/index.ts";
import { hasEnded } from "../../libs/mission/state/index.ts";
import { LINK_LIMITS, reportSubject } from "../../libs/robots/link/index.ts";
import { MALFORMED_MESSAGE, type Trial } from "./trial.ts";
import type { Body } from "./truth.ts";

/** No fault outlasts this. */
export const LONGEST_FAULT_MS = 20_000;

const by = "operator";

const spanMs = ({ dice }: Trial): number => Math.round(dice.pick([0.05, 0.3, 1]) * dice.between(1, LONGEST_FAULT_MS));
const anyBody = ({ dice, truth }: Trial): Body | undefined =>
  dice.pick([...truth.bodies.values()].filter(({ immune }) => !immune));

/** Each causes its fault and says what it did, or gives nothing when it cannot be done now. */
export const FAULTS: Readonly<Record<string, (trial: Trial) => string | undefined>> = {
  crash(trial) {
    const [process, ms] = [trial.dice.pick(trial.processes), spanMs(trial)];
    process.crash(ms);
    return `${process.name} for ${ms} ms`;
  },
  "crash of all"(trial) {
    for (const process of trial.processes) process.crash(spanMs(trial));
    return "";
  },
  freeze(trial) {
    const [process, ms] = [trial.dice.pick(trial.processes), spanMs(trial)];
    process.freeze(ms);
    return `${process.name} for ${ms} ms`;
  },
  outage(trial) {
    const [{ network }, ms] = [trial, spanMs(trial)];
    if (!network.up) return undefined;
    network.up = false;
    network.after(ms, () => (network.up = true));
    return `${ms} ms`;
  },
  "lost log"(trial) {
    const { network, dice, record } = trial;
    if (!network.up) return undefined;
    // A robot that the record has never heard of cannot be recovered, and a rebuilt stream is recorded at once.
    const kept = ["MissionStarted", "RobotAdded", "LogRestored"];
    const least = record.findLast(({ event }) => kept.includes(event.type))!.seq;
    const events = Math.max(least, record.length - dice.between(0, dice.pick([5, 30, 300])));
    network.up = false;
    network.after(100 + spanMs(trial) / 4, () => trial.restore(events));
    return `keeps ${events} of ${record.length} events`;
  },
  death(trial) {
    const body = anyBody(trial);
    if (body !== undefined) body.dead = true;
    return body?.name;
  },
  silence(trial) {
    const [body, ms] = [anyBody(trial), spanMs(trial)];
    if (body !== undefined) body.silentUntilMs = trial.network.nowMs + ms;
    return body && `${body.name} for ${ms} ms`;
  },
  /** More malformed reports than the rate limit allows. */
  "report flood"(trial) {
    const body = anyBody(trial);
    if (body === undefined) return undefined;
    for (let left = 3 * LINK_LIMITS.reportsPerSecond; left > 0; left--)
      trial.network.publish(reportSubject(body.name), "{}");
    return body.name;
  },
  "malformed message"({ network }) {
    if (!network.up) return undefined;
    network.append(MALFORMED_MESSAGE);
    return "";
  },
  obstacle(trial) {
    const { truth, network, dice } = trial;
    const [cells, ms] = [truth.roomForObstacle(dice), spanMs(trial)];
    if (cells.length === 0) return undefined;
    truth.obstruct(cells, 1);
    network.after(ms, () => truth.obstruct(cells, 0));
    return `${cells.map(formatCell).join(" ")} for ${ms} ms`;
  },
  pause(trial) {
    trial.network.after(spanMs(trial), () => trial.order({ type: "MissionResumed", by }));
    return trial.order({ type: "MissionPaused", by }) ? "" : undefined;
  },
  stop(trial) {
    const robot = trial.dice.pick(trial.state.robots).name;
    trial.network.after(spanMs(trial), () => trial.order({ type: "RobotReleased", robot, by }));
    return trial.order({ type: "RobotStopped", robot, by }) ? robot : undefined;
  },
  withdrawal(trial) {
    const { name: robot, untraced, lostWhy } = trial.dice.pick(trial.state.robots);
    const body = trial.truth.bodies.get(robot)!;
    // An operator who withdraws a robot that cannot be found must take it out of the way.
    if (untraced && (body.dead || body.silentUntilMs > trial.network.nowMs || lostWhy !== undefined)) return undefined;
    body.immune ||= untraced;
    return trial.order({ type: "RobotWithdrawn", robot, by }) ? robot : undefined;
  },
  addition(trial) {
    const [robot, start] = [`r${trial.state.robots.length + 1}`, trial.truth.roomForRobot(trial.dice)];
    if (start === undefined || !trial.order({ type: "RobotAdded", robot, start, by })) return undefined;
    trial.putRobot(robot, start);
    return robot;
  },
  "keep-out"(trial) {
    const [zone, from] = [`z${trial.faultLog.length}`, trial.truth.anyCell(trial.dice)];
    trial.network.after(spanMs(trial), () => trial.order({ type: "KeepOutLifted", zone, by }));
    const to = trial.dice.happens(0.5) ? from : trial.truth.anyCell(trial.dice);
    return trial.order({ type: "KeepOutAdded", zone, from, to, by }) ? zone : undefined;
  },
};

/** Replaces every process with one of the present logic: all at once, or in any order while the others go on. */
export function upgrade(trial: Trial): void {
  const { dice, network } = trial;
  const spreadMs = dice.pick([0, 2000, 15_000]);
  for (const process of trial.processes)
    network.after(dice.between(0, spreadMs), () => process.upgrade(dice.delayMs(3000)));
  trial.noteFault("upgrade", `over ${spreadMs} ms`);
}

/** Does what `hfleet status` advises, and nothing else. */
export function actAsOperator(trial: Trial): void {
  const { state, truth } = trial;
  if (hasEnded(state)) return;
  if (state.paused) trial.order({ type: "MissionResumed", by });
  for (const { name: robot, stopped, status, unseen } of state.robots) {
    if (stopped) trial.order({ type: "RobotReleased", robot, by });
    const body = truth.bodies.get(robot);
    if (status !== "lost" || !unseen || !body?.dead || !trial.order({ type: "RobotWithdrawn", robot, by })) continue;
    truth.bodies.delete(robot);
    trial.noteFault("removal", robot);
  }
}
