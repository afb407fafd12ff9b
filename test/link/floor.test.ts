import { expect, test } from "vitest";
import { cellAt, cellUnder, centreOf, indexOf } from "../../libs/core/grid/index.ts";
import { Barrier, hasEnded } from "../../libs/mission/state/index.ts";
import { advance, distance, distanceToLeg } from "../../libs/robots/motion/index.ts";
import { DEFAULT_TIMEOUTS } from "../../libs/robots/tracking/index.ts";
import { auditEntries } from "../support/audited-records.ts";
import { drawFloor, floorSpec, furnishedFloor, judgeFloor } from "../support/floors.ts";
import { Rig } from "../support/link-rig.ts";

/** HFLEET_SEEDS=100 runs more. */
const SEEDS = Number(process.env.HFLEET_SEEDS ?? 1);

const SMALL = { side: SEEDS > 1 ? 4 : 3 };

const by = "test";
const body = (rig, name = "r1") => rig.robots.get(name);
const doubts = (rig) => [...rig.events("RobotFlagged"), ...rig.events("RobotLost")];
const rigOn = (floor, request = {}, options = {}) =>
  new Rig(floor.grid, { spec: floorSpec(floor, request), reportMs: 400, ...options });

/** Lasers with a short range make the tests quick. */
const room = (request = {}, options = {}) =>
  rigOn(drawFloor([2.4, 1.2]), { from: [[0.4, 0.7]], senseMetres: 1.3, ...request }, options);

/** Runs until r1 is at full speed in the middle of a leg, with this much of it left. */
function midLeg(rig, metresLeft = 0.5) {
  return rig.runUntil(() => {
    const { follower, pose } = body(rig) ?? {};
    const { step, route } = follower?.command ?? {};
    const [from, to] = route?.slice(follower.step - step) ?? [];
    return to && follower.twist.linear > 0.29 && distance(pose, from) > 0.15 && distance(pose, to) > metresLeft;
  });
}

function expectSwept(rig, share = 0.95) {
  rig.runUntil();
  const verdict = judgeFloor(rig.world, rig.entries);
  expect(rig.state.phase).toBe("completed");
  expect(verdict.faults).toEqual([]);
  expect(verdict.share).toBeGreaterThan(share);
}

/** Runs to the end, and gives the furthest that a body's centre was from its route, and each robot's highest speeds. */
function watch(rig) {
  const most = { off: 0 };
  rig.runUntil(() => {
    for (const [name, { follower, pose }] of rig.robots) {
      const route = follower.command?.route ?? [pose];
      const off = Math.min(...route.map((from, index) => distanceToLeg(pose, from, route[index + 1] ?? from)));
      const [linear, angular] = most[name] ?? [0, 0];
      if (follower.command?.mode === "drive") most.off = Math.max(most.off, off);
      most[name] = [Math.max(linear, follower.twist.linear), Math.max(angular, Math.abs(follower.twist.angular))];
    }
    return hasEnded(rig.state);
  });
  return most;
}

test(
  "with exact poses, robots keep to their legs and their own speeds, and map the truth",
  { timeout: 0 },
  async () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      await new Promise(setImmediate);
      const robotSpeeds = [{ topSpeed: 0.25 }, { topSpeed: 1.5, turnRate: 2 }];
      const rig = rigOn(furnishedFloor(seed, SMALL), { robots: 2, robotSpeeds, senseMetres: 2 });
      const { off, r1, r2 } = watch(rig);
      expectSwept(rig, 0.9);
      expect(doubts(rig), `seed ${seed}`).toEqual([]);
      expect(off, `seed ${seed}`).toBeLessThanOrEqual(rig.commands[0].floor.toleranceMetres);
      expect([r1, r2[1], r2[0] > 0.5 && r2[0] <= 1.5]).toEqual([[0.25, 1], 2, true]);
      const { sensed, barriers } = rig.state;
      const wrong = [...sensed.keys()].filter(
        (at) => sensed[at] && (barriers[at] & Barrier.hole) !== rig.world.blocked[at],
      );
      expect(wrong, `seed ${seed}`).toEqual([]);
      if (process.env.HFLEET_SEEDS) console.log("exact", seed, off, judgeFloor(rig.world, rig.entries).share);
    }
  },
);

test("with noisy, late and missing poses and slipping wheels, no body leaves its margin", { timeout: 0 }, async () => {
  const noise = { positionCells: 0.05, yawRadians: 0.05, delayMs: 100, slipShare: 0.2, nanShare: 0.02 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    await new Promise(setImmediate);
    const rig = rigOn(furnishedFloor(seed, SMALL), { robots: 2, senseMetres: 2 }, { noise, seed });
    const { off } = watch(rig);
    if (process.env.HFLEET_SEEDS)
      console.log("noisy", seed, off, judgeFloor(rig.world, rig.entries).share, doubts(rig));
    expectSwept(rig, 0.85);
    expect(rig.events("RobotLost"), `seed ${seed}`).toEqual([]);
    expect(off, `seed ${seed}`).toBeLessThan(0.05);
  }
});

test("an obstacle that appears on a leg stops the robot where it is, and goes into the map", () => {
  const rig = midLeg(room());
  const robot = body(rig);
  const { area } = rig.state;
  const obstacle = indexOf(area, cellUnder(area, advance(robot.pose, { linear: 0.35, angular: 0 }, 1)));
  const before = robot.pose;
  rig.world.blocked[obstacle] = 1;
  robot.wake();
  rig.runUntil(() => rig.events("RobotHalted").length > 0);
  expect(distance(robot.pose, before)).toBeLessThan(0.05);
  expect(rig.events("RobotHalted")[0].cell).toEqual(cellUnder(area, robot.pose));
  expect(rig.state.barriers[obstacle]).toBe(Barrier.hole);
  rig.runUntil();
  expect([rig.state.phase, doubts(rig)]).toEqual(["completed", []]);
});

test("a body that touches an obstacle stops dead, and is lost", () => {
  const rig = midLeg(room());
  const robot = body(rig);
  const { area } = rig.state;
  const cell = cellUnder(area, advance(robot.pose, { linear: 0.3, angular: 0 }, 1));
  // The robot is not woken, so its laser misses the change.
  rig.world.blocked[indexOf(area, cell)] = 1;
  robot.follower.see = () => {};
  rig.runUntil();
  expect(rig.events("RobotLost")[0].why).toBe(`it reported a fault: its body touched the obstacle on (${cell})`);
  expect(distance(robot.pose, centreOf(area, cell))).toBeGreaterThan(0.17);
});

test("a body that touches another stops dead, and is lost", () => {
  const rig = midLeg(
    room({
      from: [
        [0.4, 0.7],
        [2, 0.7],
      ],
    }),
    0.3,
  );
  rig.cut.add("r2");
  Object.assign(body(rig, "r2"), { pose: advance(body(rig).pose, { linear: 0.45, angular: 0 }, 1), stuck: true });
  rig.runUntil(() => rig.events("RobotLost").length > 0);
  expect(rig.events("RobotLost")[0]).toMatchObject({ robot: "r1", why: "it reported a fault: its body touched r2" });
});

test.each([
  [{ type: "MissionPaused" }, { type: "MissionResumed" }],
  [
    { type: "RobotStopped", robot: "r1" },
    { type: "RobotReleased", robot: "r1" },
  ],
])("%j holds a robot in mid-leg past every time-out, and it then goes on", (hold, release) => {
  const rig = midLeg(room());
  const before = body(rig).pose;
  rig.order({ ...hold, by });
  rig.runFor(DEFAULT_TIMEOUTS.stuckMs + 5000);
  expect(distance(body(rig).pose, before)).toBeLessThan(0.05);
  rig.order({ ...release, by });
  expectSwept(rig);
  expect(doubts(rig)).toEqual([]);
});

test("a robot that is pushed off its leg by more than the margin stops, and is located where it stands", () => {
  const rig = midLeg(room());
  const robot = body(rig);
  const inward = { ...robot.pose, yaw: robot.pose.yaw + Math.PI / 2 };
  const sides = [0.07, -0.07].map((linear) => advance(inward, { linear, angular: 0 }, 1));
  const [side] = sides.sort((a, b) => distance(a, { x: 1.2, y: 0.6 }) - distance(b, { x: 1.2, y: 0.6 }));
  robot.pose = { ...side, yaw: robot.pose.yaw };
  robot.wake();
  rig.runUntil(() => rig.events("RobotLocated").length > 0);
  expect(rig.events("RobotFlagged")[0]).toMatchObject({ why: "strayed" });
  expect(rig.events("RobotLocated")[0].cell).toEqual(cellUnder(rig.state.area, robot.pose));
  expectSwept(rig);
  expect(rig.state.barriers.every((bits, cell) => bits === 0 || rig.world.blocked[cell] === 1)).toBe(true);
});

test("a robot is not located where its body lies in a keep-out zone, and its body is barred there", () => {
  const rig = midLeg(room());
  const { area } = rig.state;
  const [from, to] = [cellUnder(area, { x: 2.1, y: 0.6 }), cellUnder(area, { x: 2.3, y: 0.8 })];
  rig.order({ type: "KeepOutAdded", zone: "z", from, to, by });
  body(rig).pose = { x: 2, y: 0.7, yaw: 0 };
  body(rig).wake();
  rig.runUntil();
  expect(rig.events("RobotLocated")).toEqual([]);
  expect(rig.state.barriers[indexOf(area, cellUnder(area, { x: 1.85, y: 0.7 }))]).toBe(Barrier.wreck);
});

test("a robot that fails rests on its waypoint, and the other finishes", () => {
  const from = [
    [0.4, 0.7],
    [2, 0.7],
  ];
  const rig = room({ from }, { failures: [{ robot: "r2", afterMoves: 2 }] });
  expectSwept(rig, 0.7);
  expect(rig.state.robots[1]).toMatchObject({ status: "lost", step: 2, halted: true });
});

test("a restart of pose-ingest and of the robot in mid-leg loses nothing", () => {
  const rig = midLeg(room());
  const { pose } = body(rig);
  rig.restartIngest();
  rig.robots.delete("r1");
  rig.runUntil(() => body(rig));
  body(rig).pose = pose;
  body(rig).wake();
  expectSwept(rig);
  expect(rig.events("RobotLost")).toEqual([]);
});

test("a robot's trail gives a restored log its lost legs, and the robot is located in mid-leg", () => {
  const rig = midLeg(room());
  const { seq, robots } = rig.state;
  const { step } = robots[0];
  midLeg(
    rig.runUntil(() => robots[0].step >= step + 2),
    0.2,
  );
  const lost = rig.events("RobotArrived").slice(step + 1);
  rig.loseLogAfter(seq);
  rig.runUntil(() => rig.events("RobotLocated").length > 0);
  const retraced = rig.events("RobotArrived").filter(({ retraced }) => retraced !== undefined);
  expect(retraced.map(({ cell }) => cell)).toEqual(lost.map(({ cell }) => cell));
  expect(rig.events("RobotLocated")[0].cell).toEqual(cellUnder(rig.state.area, body(rig).pose));
  expectSwept(rig);
});

test("a robot's trail goes on past a halt in mid-leg that the log has lost", () => {
  const rig = midLeg(room());
  const { seq, robots } = rig.state;
  const { step } = robots[0];
  rig.order({ type: "RobotStopped", robot: "r1", by });
  rig.runUntil(() => rig.events("RobotHalted").length > 0);
  rig.order({ type: "RobotReleased", robot: "r1", by });
  rig.runUntil(() => robots[0].step >= step + 2);
  const lost = [{ ...rig.events("RobotHalted")[0], step }, ...rig.events("RobotArrived").slice(step + 1)];
  rig.loseLogAfter(seq);
  rig.runUntil(() => rig.events("RobotLocated").length > 0);
  const retraced = rig.events("RobotArrived").filter(({ retraced }) => retraced !== undefined);
  expect(retraced).toMatchObject(lost.map(({ step, cell }) => ({ step, cell })));
  expectSwept(rig);
  expect(auditEntries(rig.entries).findings).toEqual([]);
});

test("after a lost log, a robot in mid-leg is located though a keep-out zone has been put on it", () => {
  const rig = midLeg(room(), 0.2);
  const cell = cellUnder(rig.state.area, body(rig).pose);
  rig.loseLogAfter(rig.state.seq);
  rig.order({ type: "KeepOutAdded", zone: "z", from: cell, to: cell, by });
  rig.runUntil(() => rig.events("RobotLocated").length + rig.events("RobotLost").length > 0);
  expect([rig.events("RobotLost"), rig.state.locating]).toEqual([[], 0]);
});

test("after a lost log, a robot that is withdrawn in mid-leg is barred where it stands", () => {
  const rig = room({
    from: [
      [0.4, 0.7],
      [2, 0.7],
    ],
  });
  rig.order({ type: "RobotStopped", robot: "r2", by });
  const { seq, area } = rig.state;
  midLeg(
    rig.runUntil(() => rig.state.robots[0].step >= 1),
    0.2,
  );
  rig.loseLogAfter(seq);
  rig.order({ type: "RobotWithdrawn", robot: "r1", by });
  rig.runUntil(() => rig.state.locating === 0);
  expect(rig.state.robots[0].near).toEqual([indexOf(area, cellUnder(area, body(rig).pose))]);
});

test("a robot that knows only grids is never told to drive, and is given up with the reason", () => {
  const rig = room();
  const scan = { cell: cellAt(rig.state.area, rig.state.robots[0].cell), neighbours: "........" };
  rig.tamper = (_, report) => ({ ...report, laser: undefined, scan });
  rig.runUntil();
  expect(rig.state.why).toContain("it knows only grid missions");
  expect(rig.commands.filter(({ mode }) => mode === "drive" || mode === "halt")).toEqual([]);
});
