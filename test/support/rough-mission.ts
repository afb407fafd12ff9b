import { cellAt, emptyGrid } from "../../libs/core/grid/index.ts";
import { allDeciders } from "../../libs/deciders/all/index.ts";
import { scanAt } from "../../libs/deciders/simulation/index.ts";
import type { Entry, Message, MissionEvent } from "../../libs/mission/events/index.ts";
import { openingMessages } from "../../libs/mission/opening/index.ts";
import {
  authorOf,
  Barrier,
  decisionsOf,
  hasEnded,
  heldCells,
  LOGIC_VERSION,
  MissionLog,
  type Robot,
  upgradeMessage,
} from "../../libs/mission/state/index.ts";
import { specOf } from "./missions.ts";

const MOST_TURNS = 20_000;

/** One of a mission's opening messages, as other logic would have written it. */
export const begunUnder = (logic: number, message: Message): Message =>
  message.event.type === "MissionCreated" ? { ...message, event: { ...message.event, logic } } : message;

/**
 * A mission on the real deciders in which all that may happen does: decisions land late and cross other events, holes
 * come and go, sensors fail, operators give every order, robots vanish and turn up elsewhere, and the log is restored.
 * With `upgradeAt`, it begins under older logic, and the present one takes it over after that many events.
 */
export function roughMission(seed: number, strategy: string, upgradeAt?: number): Entry[] {
  let dice = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit: number) => {
    dice = (Math.imul(dice, 1664525) + 1013904223) >>> 0;
    return Math.floor((dice / 2 ** 32) * limit);
  };
  const chance = (percent: number) => below(1000) < 10 * percent;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)];

  const world = emptyGrid(2 + below(8), 2 + below(7));
  const anyCell = () => below(world.blocked.length);
  const [density, blindness, upsetRate] = [pick([0, 10, 25]), pick([0, 0, 3]), pick([0, 1, 4])];
  world.blocked.forEach((_, cell) => (world.blocked[cell] = Number(chance(density))));
  const starts = [...new Set(Array.from({ length: 1 + below(6) }, anyCell))];
  for (const start of starts) world.blocked[start] = 0;
  const stale = { ...world, blocked: world.blocked.map((blocked) => (chance(15) ? 1 - blocked : blocked)) };
  const spec = specOf(world, {
    strategy,
    starts: starts.map((start) => cellAt(world, start)),
    known: chance(30) ? stale : undefined,
    returnToStart: chance(30),
  });

  const log = new MissionLog();
  const firstLogic = upgradeAt === undefined ? LOGIC_VERSION : LOGIC_VERSION - 1;
  const logics = [...new Set([firstLogic, LOGIC_VERSION])].map((logic) => decisionsOf(allDeciders(), logic));
  const entries: Entry[] = [];
  const onTheirWay: Message[] = [];
  const admit = (message: Message) => {
    const admission = log.admit(message, 10 * entries.length);
    if (admission.kind !== "entry") return;
    entries.push(admission.entry);
    if (hasEnded(admission.state)) return;
    for (const decide of logics) onTheirWay.push(...decide(admission.state, admission.entry));
    if (entries.length === upgradeAt) admit(upgradeMessage(LOGIC_VERSION));
  };
  const say = (event: MissionEvent) => {
    const source = authorOf(event.type);
    admit({ source, position: log.positionOf(source) + 1, cause: 0, event });
  };
  for (const message of openingMessages(spec, "virtual")) admit(begunUnder(firstLogic, message));
  const state = log.state!;

  const sight = (index: number) => {
    const cell = cellAt(world, index);
    return {
      cell,
      scan: [...scanAt(world, cell)].map((seen) => (chance(blindness) ? pick(["?", "#"]) : seen)).join(""),
    };
  };
  const mayStand = (robot: Robot, cell: number) =>
    (state.barriers[cell] & (Barrier.hole | Barrier.keepOut)) === 0 &&
    state.robots.every((other) => other === robot || !heldCells(state, other).includes(cell));

  const act = (self: Robot) => {
    const { name: robot, status, granted, step, recalled } = self;
    const mayDrive = granted.length > 0 && state.robots.every(({ cell }) => cell !== granted[0]);
    if (status === "locating") say({ type: "RobotArrived", robot, step: 0, ...sight(self.cell) });
    else if (mayDrive && (!recalled || chance(40))) {
      const { cell, scan } = sight(granted[0]);
      say({ type: "RobotArrived", robot, step: step + 1, cell, ...(granted.length > 1 && chance(10) ? {} : { scan }) });
    } else if (status === "flagged" && chance(15)) say({ type: "RobotLost", robot, why: "it vanished", halted: false });
    else if (status === "flagged" || status === "lost") {
      const cell = pick([self.cell, anyCell(), ...granted]);
      if (recalled && chance(status === "lost" ? 2 : 60) && (cell === self.cell || mayStand(self, cell)))
        say({ type: "RobotLocated", robot, ...sight(cell) });
    } else if (step >= 0 && status === "active" && (self.placedSeq > state.seq || chance(2)))
      say({ type: "RobotScanned", robot, ...sight(self.cell) });
    else if (recalled) say({ type: "RobotHalted", robot });
  };

  const by = "test";
  const anyRobot = () => pick(state.robots).name;
  const anyPlace = () => cellAt(world, anyCell());
  const upsets = [
    () => (world.blocked[anyCell()] ^= 1),
    () => say({ type: "MissionPaused", by }),
    () => say({ type: "RobotStopped", robot: anyRobot(), by }),
    () => say({ type: "RobotWithdrawn", robot: anyRobot(), by }),
    () => say({ type: "RobotAdded", robot: `r${state.robots.length + 1}`, start: anyPlace(), by }),
    () => say({ type: "KeepOutAdded", zone: pick(["a", "b"]), from: anyPlace(), to: anyPlace(), by }),
    () => say({ type: "KeepOutLifted", zone: pick(["a", "b"]), by }),
    () => say({ type: "RobotFlagged", robot: anyRobot(), why: "silent", near: [] }),
    () => say({ type: "RobotFlagged", robot: anyRobot(), why: "strayed", near: [anyPlace()] }),
    () => say({ type: "RobotLost", robot: anyRobot(), why: "it broke down", halted: chance(70) }),
    () => say({ type: "LogRestored", generation: state.generation + 1 }),
  ];

  const eagerness = pick([40, 60, 85]);
  for (let turn = 0; turn < MOST_TURNS && !hasEnded(state); turn++) {
    const stopped = state.robots.find((robot) => robot.stopped);
    if (turn < 1500 && chance(upsetRate)) pick(upsets)();
    else if (state.paused && chance(5)) say({ type: "MissionResumed", by });
    else if (stopped && chance(3)) say({ type: "RobotReleased", robot: stopped.name, by });
    else if (onTheirWay.length > 0 && chance(eagerness)) {
      const { source } = pick(onTheirWay);
      admit(
        ...onTheirWay.splice(
          onTheirWay.findIndex((message) => message.source === source),
          1,
        ),
      );
    } else act(pick(state.robots));
  }
  say({ type: "MissionAborted", by });
  return entries;
}
