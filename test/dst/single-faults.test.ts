// A mission recovers from these mistakes by other means, at the cost of time or a robot, so the seeds do not show them.
import { expect, test } from "vitest";
import { commandSubject } from "../../libs/robots/link/index.ts";
import { FAULTS } from "./faults.ts";
import { Trial } from "./trial.ts";

/** A paused mission on a calm network, whose robots have all been seen. */
function pausedTrial() {
  const trial = new Trial(1);
  const { network } = trial;
  const runFor = (ms) => {
    for (const endMs = network.nowMs + ms; network.nowMs < endMs;) network.step();
  };
  network.calm();
  trial.order({ type: "MissionPaused", by: "test" });
  runFor(5000);
  expect(new Set(trial.state.robots.map(({ status }) => status))).toEqual(new Set(["active"]));
  const from = trial.record.length;
  const newEvents = () => trial.record.slice(from).map(({ event }) => event);
  return { trial, network, runFor, newEvents, body: trial.truth.bodies.get("r1") };
}

test("dispatch repeats a command while nothing happens", () => {
  const { network, runFor, newEvents } = pausedTrial();
  let commands = 0;
  network.subscribe(commandSubject("r1"), () => commands++);
  runFor(10_000);
  expect(newEvents()).toEqual([]);
  expect(commands).toBeGreaterThanOrEqual(8);
});

test("a robot that was cut off for a flood is heard again before it counts as silent", () => {
  const { trial, runFor, newEvents } = pausedTrial();
  FAULTS["report flood"](trial);
  runFor(10_000);
  expect(newEvents()).toEqual([]);
});

test("a robot has its whole time-out again after an outage", () => {
  const { network, runFor, newEvents, body } = pausedTrial();
  body.silentUntilMs = network.nowMs + 1300 + 3000 + 900;
  runFor(1300);
  network.up = false;
  runFor(3000);
  network.up = true;
  runFor(5000);
  expect(newEvents()).toEqual([]);
});

test("a robot that is lost keeps the reason for which it was flagged", () => {
  const { runFor, newEvents, body } = pausedTrial();
  body.dead = true;
  runFor(10_000);
  expect(newEvents().find(({ type }) => type === "RobotLost")).toMatchObject({
    robot: "r1",
    why: "it fell silent, and it did not come back",
  });
});
