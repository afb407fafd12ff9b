import { describe, expect, it, onTestFinished, vi } from "vitest";
import { randomOf } from "../../../services/simulator/noise.ts";
import { drawFloor, floorSpec } from "../../../test/support/floors.ts";
import { faultsOf } from "../../../test/support/judge.ts";
import { Rig, scatteredWorld } from "../../../test/support/link-rig.ts";
import { hasTestData } from "../../../test/support/test-data.ts";
import { schemaFaults } from "../../../test/support/vda5050/schemas.ts";
import { vehicleRig } from "../../../test/support/vda5050/vehicle-rig.ts";
import { cellAt, emptyGrid, grid } from "../../core/grid/index.ts";
import { commandOf, decodeReport, LINK_LIMITS } from "../link/index.ts";
import { textOf } from "./index.ts";
import { RoutePosition } from "./route-position.ts";

const ROOM = grid`
  . . . .
  . # . .
  . . . .
  . . # .`;
/** The way back out of the dead end is known, so it is granted several cells at a time. */
const CORRIDOR = grid`. . . . . . . . . . . .`;
const by = "test";
const SPARSE = { ignores: ["stateRequest"] };

function expectComplete(rig) {
  rig.runUntil();
  expect(rig.entries.at(-1).event.type).toBe("MissionCompleted");
  expect(faultsOf(rig.world, rig.trace)).toEqual([]);
}

/** One vehicle between two cells, with a base of at least three more. A second robot keeps the mission alive. */
function underWay(behaviour = {}) {
  const world = grid`
    . . . . . . . . . . . . . . . .
    # # # # # # # # # # # # # # # #
    . . . . . . . . . . . . . . . .`;
  const starts = [
    [7, 0],
    [0, 2],
  ];
  const made = vehicleRig(world, [behaviour, { speed: 0.2 }], { starts });
  made.rig.runUntil(() => made.first.vehicle.nodes.length >= 3 && made.first.isUnderWay);
  return made;
}

const doubts = (rig) => [...rig.events("RobotFlagged"), ...rig.events("RobotLost")];

describe("a mission", () => {
  it("is completed by vehicles of both versions and a simulated robot, on a turned and shifted area", () => {
    const area = { width: 4, height: 4, cellMetres: 0.8, origin: { x: -3, y: 7, yaw: 2.5 } };
    const { rig } = vehicleRig(ROOM, [{ version: "2.0" }, { visualizationMs: 500 }], { count: 3, area });
    expectComplete(rig);
    expect(doubts(rig)).toEqual([]);
  });

  it("on a floor sends no order, and gives up the vehicle", () => {
    const floor = drawFloor([1, 1]);
    const { rig, first } = vehicleRig(floor.grid, [{}], { spec: floorSpec(floor, { robots: 1 }) });
    rig.runUntil();
    expect(doubts(rig)).toMatchObject([{ why: expect.stringContaining("drives only grid missions") }]);
    expect(first.sent.filter(({ topic }) => topic === "order")).toEqual([]);
  });

  it("extends one order by stitched updates, and releases all that is reserved", () => {
    const { rig, first } = vehicleRig(CORRIDOR, [{}], { starts: [[5, 0]] });
    expectComplete(rig);
    const orders = first.sent.filter(({ topic }) => topic === "order").map(({ body }) => body);
    expect(orders.map(({ orderUpdateId }) => orderUpdateId)).toEqual(orders.map((_, index) => index));
    expect(orders.map(({ nodes }) => nodes.slice(1).map(({ nodeId }) => nodeId))).toEqual(
      rig.events("MoveDispatched").map(({ route }) => route.map(([x, y]) => `x${x}y${y}`)),
    );
  });

  it("never sends a cell that is not granted: it cancels the order, and gives up the vehicle", () => {
    const { rig, first } = underWay();
    const { ahead } = RoutePosition.prototype;
    const spy = vi.spyOn(RoutePosition.prototype, "ahead").mockImplementation(function (command) {
      const isFirst = command.route[0].cell[1] === 0;
      return [...ahead.call(this, command), ...(isFirst ? [{ cell: [0, 1], x: 0.5, y: 1.5 }] : [])];
    });
    onTestFinished(() => spy.mockRestore());
    first.sent.length = 0;
    rig.runFor(3000);
    spy.mockRestore();
    const pose = { ...first.pose };
    rig.runFor(20_000);
    expect(first.sent.filter(({ topic }) => topic === "order")).toEqual([]);
    expect(first.actions("cancelOrder")).not.toEqual([]);
    expect([first.vehicle.nodes, first.pose]).toEqual([[], pose]);
    expect(first.robot).toMatchObject({ status: "lost", lostWhy: expect.stringContaining("only granted cells") });
  });

  it("leaves the vehicle alone once it has ended", () => {
    const { rig, first } = vehicleRig(ROOM, [{}]);
    rig.runUntil().runFor(1000);
    first.sent.length = 0;
    first.vehicle.overrides = { orderId: "another master's", nodeStates: [{ nodeId: "dock", sequenceId: 2 }] };
    rig.runFor(60_000);
    expect(first.sent).toEqual([]);
  });

  it("gives up stopping a vehicle that stays away after the end", () => {
    const { rig, first } = underWay();
    first.loses = () => true;
    rig.order({ type: "MissionAborted", by });
    rig.runFor(301_000);
    expect(first.actions("cancelOrder").length).toBeGreaterThan(3);
    first.sent.length = 0;
    rig.runFor(20_000);
    expect(first.sent).toEqual([]);
  });

  it("can follow another, from where the vehicle stands", () => {
    const before = vehicleRig(CORRIDOR, [{}]);
    before.rig.runUntil().runFor(1000);
    const { first } = before;
    first.rig = new Rig(CORRIDOR, { starts: [[11, 0]] });
    first.rig.nowMs = before.rig.nowMs;
    first.rig.robots.set("r1", first);
    first.receive = (command) => first.master.obey({ ...command, mission: "next" }, first.rig.nowMs);
    first.rig.tamper = (_, report) => ({ ...report, mission: report.mission === "next" ? "m" : "old" });
    expectComplete(first.rig);
    expect(doubts(first.rig)).toEqual([]);
  });

  it("whose record has lost its latest moves is told them by the master", () => {
    const { rig, first } = vehicleRig(CORRIDOR, [{}]);
    rig.runUntil(() => first.robot.step === 1);
    const old = commandOf({ id: "m", generation: 2 }, rig.state, first.robot);
    rig.runUntil(() => first.robot.step === 4);
    rig.cut.add("r1");
    rig.runFor(400);
    first.receive({ ...old, mode: "halt" });
    rig.runFor(2000);
    expect(first.master.report(0)).toMatchObject({
      command: old.number,
      resting: true,
      scan: { cell: [4, 0] },
      trail: [2, 3, 4].map((step) => ({ step, cell: [step, 0] })),
    });
  });

  it.skipIf(!hasTestData).each(["2.0", "2.1"])("sends only what the standard's schemas accept, in %s", (version) => {
    const { rig, first } = underWay({ version });
    rig.order({ type: "MissionPaused", by });
    rig.runFor(5000).order({ type: "MissionResumed", by });
    rig.runFor(100).order({ type: "RobotWithdrawn", robot: "r1", by });
    rig.runFor(5000);
    for (const type of ["startPause", "stopPause", "cancelOrder", "stateRequest"])
      expect(first.actions(type), type).not.toEqual([]);
    const texts = first.sent.map((message) => [message.topic, textOf(message, new Date())]);
    expect(texts.flatMap(([topic, text]) => schemaFaults(topic, JSON.parse(text)))).toEqual([]);
    expect(texts.some(([, text]) => /allowedDeviationXy|"instantActions"/.test(text))).toBe(version === "2.0");
  });
});

describe("sparse news", () => {
  it("flags no slow vehicle that sends a state only at nodes and every 30 s", () => {
    const { rig, first } = vehicleRig(ROOM, [{ ...SPARSE, speed: 0.05 }]);
    rig.runUntil(() => first.robot.step === 2).order({ type: "MissionPaused", by });
    rig.runFor(100_000).order({ type: "MissionResumed", by });
    expectComplete(rig);
    expect(doubts(rig)).toEqual([]);
    expect(first.actions("stateRequest").length).toBeLessThan(10);
  });

  it.each([
    ["answers requests", {}, 11_000],
    ["ignores them", SPARSE, 41_000],
  ])("flags a dead vehicle that %s, though its ONLINE stays", (_, behaviour, withinMs) => {
    const { rig, first } = underWay(behaviour);
    first.loses = () => true;
    first.connection("ONLINE");
    expect(rig.runFor(withinMs).events("RobotFlagged")).toMatchObject([{ robot: "r1", why: "silent" }]);
  });

  it("stops asking a vehicle whose list of actions has grown long, and still does not flag it", () => {
    const { rig, first } = underWay();
    rig.order({ type: "MissionPaused", by });
    const actionStates = Array(100).fill({ actionId: "hfleet-stateRequest-run1-1", actionStatus: "FINISHED" });
    first.vehicle.overrides = { actionStates };
    rig.runFor(2000);
    first.sent.length = 0;
    expect([...doubts(rig.runFor(70_000)), ...first.sent]).toEqual([]);
  });

  it("flags a vehicle that says it drives while its pose is frozen", () => {
    const { rig, first } = underWay({ speed: 0.1 });
    first.vehicle.overrides = { agvPosition: { ...first.pose, mapId: "floor", positionInitialized: true } };
    expect(rig.runFor(8000).events("RobotFlagged")).toMatchObject([{ robot: "r1", why: "frozen" }]);
  });

  it("takes a pose that runs ahead of lost states for no straying", () => {
    const { rig, first } = underWay({ visualizationMs: 100 });
    first.loses = (topic) => topic === "state";
    rig.runFor(2000);
    first.loses = () => false;
    expectComplete(rig);
    expect(doubts(rig)).toEqual([]);
  });
});

describe("a pause", () => {
  it("holds the vehicle between cells, and counts as obeyed only once a state shows it", () => {
    const { rig, first } = underWay({ speed: 0.2 });
    first.loses = (topic) => topic === "instantActions";
    rig.order({ type: "MissionPaused", by });
    rig.runFor(500);
    expect(first.master.report(0).command).toBeLessThan(first.robot.commandSeq);
    first.loses = () => false;
    rig.runFor(1000);
    const { pose } = first;
    rig.runFor(60_000);
    expect(first.master.report(0)).toMatchObject({ command: first.robot.commandSeq });
    expect(first.pose).toEqual(pose);
    rig.order({ type: "MissionResumed", by });
    expectComplete(rig);
    expect([...doubts(rig), ...first.actions("cancelOrder")]).toEqual([]);
  });

  it("that the vehicle ignores becomes a cancel", () => {
    const { rig, first } = underWay({ ignores: ["startPause"], speed: 0.2 });
    rig.order({ type: "RobotStopped", robot: "r1", by });
    rig.runFor(3500);
    expect(first.vehicle.nodes).toEqual([]);
    rig.order({ type: "RobotReleased", robot: "r1", by });
    expectComplete(rig);
  });

  it("made on the vehicle is never lifted", () => {
    const { rig, first } = underWay();
    first.sent.length = 0;
    first.vehicle.paused = true;
    first.vehicle.sendState();
    rig.runFor(1000).order({ type: "MissionPaused", by });
    rig.runFor(1000).order({ type: "MissionResumed", by });
    expect(rig.runFor(10_000).events("RobotLost")[0].why).toContain("not by this bridge");
    expect(first.actions("stopPause")).toEqual([]);
    first.vehicle.paused = false;
    expectComplete(rig);
  });

  it("outlasts a restart of the bridge, and is then lifted", () => {
    const { rig, first } = underWay({ goesOn: true });
    rig.order({ type: "MissionPaused", by });
    rig.runFor(1000);
    first.restart();
    rig.runFor(3000).order({ type: "MissionResumed", by });
    expectComplete(rig);
    expect(doubts(rig)).toEqual([]);
  });

  it("comes with an abort, so that even a vehicle that would go on stops at once", () => {
    const { rig, first } = underWay({ goesOn: true });
    rig.order({ type: "MissionAborted", by });
    rig.runFor(100);
    const { pose } = first;
    rig.runFor(60_000);
    expect(first.pose).toEqual(pose);
    expect(first.isUnderWay).toBe(true);
  });
});

describe("faults that users of other masters have met", () => {
  it.each([false, true])("a cancel in mid-move stops it on a cell within one step (it goes on: %s)", (goesOn) => {
    const { rig, first } = underWay({ goesOn });
    const { step } = first.robot;
    const cell = cellAt(first.area, first.robot.granted.at(-1));
    rig.order({ type: "KeepOutAdded", zone: "spill", from: cell, to: cell, by });
    expect(rig.runFor(1500).events("RobotHalted")).toHaveLength(1);
    expect(rig.events("RobotArrived").some((event) => `${event.cell}` === `${cell}` && event.step > step)).toBe(false);
    rig.order({ type: "KeepOutLifted", zone: "spill", by });
    expectComplete(rig);
  });

  it("an error between two cells keeps both reserved, and the vehicle rejoins when it is cleared", () => {
    const { rig, first } = underWay();
    const errorDescription = "軸\u0007".repeat(500);
    first.vehicle.overrides = { errors: [{ errorType: "drive", errorLevel: "FATAL", errorDescription }] };
    first.vehicle.sendState();
    expect(rig.runFor(30_000).events("RobotLost")).toMatchObject([{ why: /drive: 軸/, halted: false }]);
    expect(first.robot.granted).not.toEqual([]);
    const text = JSON.stringify(first.master.report(0));
    expect(Buffer.byteLength(text)).toBeLessThan(LINK_LIMITS.reportBytes / 2);
    expect(decodeReport(text)).toMatchObject({ held: true, resting: false });
    first.vehicle.overrides = {};
    expectComplete(rig);
    expect(rig.events("RobotLocated")).toHaveLength(1);
  });

  it("a vehicle that reboots and never answers a cancel gets new orders", () => {
    const { rig, first } = underWay({ ignores: ["cancelOrder"], speed: 0.2 });
    const cell = cellAt(first.area, first.robot.granted.at(-1));
    rig.order({ type: "KeepOutAdded", zone: "spill", from: cell, to: cell, by });
    expect(rig.runFor(2000).events("RobotHalted")).toEqual([]);
    first.vehicle.reboot();
    rig.order({ type: "KeepOutLifted", zone: "spill", by });
    expectComplete(rig);
  });

  it("a repeated ONLINE, or a late last will, takes no live vehicle out of service", () => {
    const { rig, first } = underWay();
    for (const state of ["ONLINE", "ONLINE", "CONNECTIONBROKEN", "ONLINE"]) {
      rig.runFor(300);
      first.connection(state);
    }
    expectComplete(rig);
    expect([...doubts(rig), ...first.actions("cancelOrder")]).toEqual([]);
  });
});

describe("a lost link", () => {
  it("keeps the whole base reserved, which the vehicle drives unheard", () => {
    const { rig, first } = underWay();
    const granted = [...first.robot.granted];
    first.loses = () => true;
    first.connection("CONNECTIONBROKEN");
    expect(rig.runFor(40_000).events("RobotLost")).toMatchObject([{ halted: false }]);
    expect([first.robot.granted, first.vehicle.nodes]).toEqual([granted, []]);
    first.loses = () => false;
    expectComplete(rig);
  });

  it("to a restarted bridge flags no slow vehicle that drives on after the cancel", () => {
    const { rig, first } = underWay({ goesOn: true });
    const cell = cellAt(first.area, first.robot.granted.at(-1));
    rig.order({ type: "KeepOutAdded", zone: "spill", from: cell, to: cell, by });
    rig.runUntil(() => rig.events("RobotHalted")[0]).order({ type: "KeepOutLifted", zone: "spill", by });
    rig.runUntil(() => first.isUnderWay);
    first.behaviour.speed = 0.05;
    first.restart();
    expect(doubts(rig.runFor(20_000))).toEqual([]);
  });

  it("in a shutdown does not keep the cancel from being repeated until it shows", () => {
    const { rig, first } = underWay({ speed: 0.2 });
    first.loses = () => true;
    expect(first.master.shutDown(rig.nowMs)).toBe(false);
    first.loses = () => false;
    expect(first.master.shutDown(rig.runFor(1500).nowMs)).toBe(true);
    rig.runFor(2000);
    expect(first.vehicle.nodes).toEqual([]);
  });

  it("frees no cell while an order may still be on its way", () => {
    const { rig, first } = vehicleRig(CORRIDOR, [{ goesOn: true }]);
    const report = () => first.master.report(0);
    rig.runUntil(() => first.sent.some(({ topic }) => topic === "order"));
    const idle = first.master.state;
    first.stalledUntilMs = rig.nowMs + 20_000;
    rig.runFor(19_000);
    for (let count = 0; count < 10; count++) first.master.hear({ topic: "state", body: idle }, rig.nowMs);
    expect(report().resting).toBe(false);
    expect(report().command).toBeLessThan(first.robot.commandSeq);
    expectComplete(rig);
  });

  it("stops trying a vehicle that refuses every order, so that the others can finish", () => {
    const { rig, first } = vehicleRig(emptyGrid(8, 8), [{}, {}]);
    first.vehicle.refuses = true;
    expectComplete(rig);
    expect(rig.events("RobotLost").at(-1).why).toContain("no way");
    expect(first.sent.filter(({ topic }) => topic === "order")).toHaveLength(3);
  });
});

const SEEDS = Array.from({ length: Number(process.env["HFLEET_SEEDS"] ?? 8) }, (_, seed) => seed);

it.each(SEEDS)("keeps every base on reserved cells through random faults, then finishes: seed %i", (seed) => {
  const random = randomOf(seed, "faults");
  const behaviour = [{}, { goesOn: true }, { goesOn: random() < 0.5, visualizationMs: 200, ...(seed % 2 && SPARSE) }];
  const { rig, pairs } = vehicleRig(scatteredWorld(seed, 7), behaviour, { count: 4 });
  rig.runUntil(() => rig.state.locating === 0);
  for (let round = 0; round < 12 && rig.state.phase === "covering"; round++) {
    const pair = pairs[Math.floor(random() * pairs.length)];
    const forMs = 100 * Math.ceil(random() ** 2 * 90);
    const cell = cellAt(pair.area, pair.robot.granted.at(-1) ?? 0);
    const faults = [
      () => (pair.loses = () => random() < 0.4),
      () => {
        pair.loses = () => true;
        pair.connection("CONNECTIONBROKEN");
      },
      () => (pair.stalledUntilMs = rig.nowMs + forMs),
      () => pair.vehicle.reboot(),
      // A bridge's connection, and what was stalled in it, ends with its process.
      () => rig.nowMs > pair.stalledUntilMs + 100 && pair.restart(),
      () => rig.order({ type: "MissionPaused", by }),
      () => rig.order({ type: "KeepOutAdded", zone: "zone", from: cell, to: cell, by }),
    ];
    const kinds = new Set([0, 1].map(() => Math.floor(random() * faults.length)));
    for (const kind of kinds) faults[kind]();
    rig.runFor(forMs);
    pair.loses = () => false;
    if (rig.state.phase !== "covering") break;
    if (kinds.has(5)) rig.order({ type: "MissionResumed", by });
    if (kinds.has(6)) rig.order({ type: "KeepOutLifted", zone: "zone", by });
    rig.runFor(100 * Math.ceil(random() * 20));
  }
  expect(rig.runUntil().entries.at(-1).event.type).toBe("MissionCompleted");
  expect(faultsOf(rig.world, rig.trace).filter((fault) => !fault.includes("never covered"))).toEqual([]);
  expect(rig.least.robot).toBeGreaterThan(0.69);
});
