import { join } from "node:path";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Layer from "effect/Layer";
import * as Logger from "effect/Logger";
import * as ManagedRuntime from "effect/ManagedRuntime";
import * as Scope from "effect/Scope";
import { vi } from "vitest";
import { cellAt, grid } from "../../libs/core/grid/index.ts";
import { allDeciders } from "../../libs/deciders/all/index.ts";
import { scanAt } from "../../libs/deciders/simulation/index.ts";
import { openingMessages, placeRobots } from "../../libs/mission/opening/index.ts";
import { decisionsOf, fold } from "../../libs/mission/state/index.ts";
import { Bus, busLayer, openMission } from "../../libs/nats/mission-log/index.ts";
import { host } from "../../libs/nats/service-host/index.ts";
import { firstHash, nextHash, openReader } from "../../libs/storage/record/index.ts";
import { coordinator } from "../../services/coordinator/index.ts";
import { dispatch } from "../../services/dispatch/index.ts";
import { obstacleRegistry } from "../../services/obstacle-registry/index.ts";
import { planner } from "../../services/planner/index.ts";
import { cleanUp } from "./clean-up.ts";
import { tempFolder } from "./temp-folder.ts";

export const WORLD = grid`
  . . . . . . . .
  . # . . . . . .
  . . . . . # # .
  . . . . . . . .
  . . . # . . . .
  . . . # . . . .
  . . . . . . # .
  . . . . . . . .`;

export const FREE_CELLS = 58;

export const DECIDING = [obstacleRegistry, planner(), dispatch, coordinator];

export const newDatabase = () => join(tempFolder(), "events.db");

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

export const opening = () =>
  openingMessages(
    {
      name: "test",
      area: { width: 8, height: 8, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } },
      ...placeRobots(WORLD, { count: 4 }),
      strategy: "hilbert",
      returnToStart: false,
      turnCost: 0,
      by: "tester",
    },
    "wall",
  );

/** What one process would hold: a connection, a log, and these services. */
export async function startProcess(broker, services = [], options = {}) {
  const logs: string[] = [];
  const logger = Logger.replace(
    Logger.defaultLogger,
    Logger.make(({ message }) => logs.push(String(message))),
  );
  const runtime = ManagedRuntime.make(Layer.provideMerge(busLayer({ url: broker.urlWithCredentials }), logger));
  const scope = Effect.runSync(Scope.make());
  const run = (effect) => runtime.runPromise(Scope.extend(effect, scope));
  let stopped;
  const stop = () => (stopped ??= run(Scope.close(scope, Exit.void)).then(() => runtime.dispose()));
  cleanUp(stop);
  const started = await run(Effect.all(services));
  return {
    run,
    stop,
    logs,
    bus: await run(Bus),
    host: await run(host(started, services.length > 0 ? options : { mission: "" })),
    open: (id, messages = opening()) => run(openMission(id, messages)),
    recorded: (id) => run(started.find(({ name }) => name === "recorder").recorded(id)),
    said: (pattern) => until(() => logs.some((line) => pattern.test(line))),
  };
}

/** Stands in for robots and pose-ingest: each robot reports at once. They stand still after `moves` moves in all. */
export function instantRobots(moves = Infinity) {
  const live = new Map();
  const drive = (mission) => {
    const { state } = mission;
    if (!mission.caughtUp || state.phase === "created") return;
    for (const robot of state.robots) {
      const source = `pose-ingest/${robot.name}`;
      const at = (index) => ({ cell: cellAt(WORLD, index), scan: scanAt(WORLD, cellAt(WORLD, index)) });
      const tell = (type, fields = {}) =>
        mission.publish({
          source,
          position: mission.positionOf(source) + 1,
          cause: 0,
          event: { type, robot: robot.name, ...fields },
        });
      if (robot.status === "flagged") {
        if (robot.recalled) tell("RobotLocated", at(robot.cell));
      } else if (robot.step < 0) tell("RobotArrived", { step: 0, ...at(robot.cell) });
      else if (robot.recalled) tell("RobotHalted");
      else if (robot.granted.length > 0 && !state.paused && state.counts.moves < moves)
        tell("RobotArrived", { step: robot.step + 1, ...at(robot.granted[0]) });
    }
  };
  const attach = (mission) => {
    live.set(mission.mission, mission);
    return { onEntry: () => drive(mission), onCaughtUp: () => drive(mission) };
  };
  return {
    service: Effect.succeed({ name: "robots", attach }),
    stoodStill: (id) => until(() => live.get(id)?.state?.counts.moves >= moves),
    allow(limit = Infinity) {
      moves = limit;
      live.forEach(drive);
    },
  };
}

export function readRecord(file, read) {
  const reader = openReader(file);
  try {
    return read(reader);
  } finally {
    reader.close();
  }
}

/** What a sound record of a finished mission has: `{ chained: true, decided: true, covered: FREE_CELLS }`. */
export const soundness = (file, id) =>
  readRecord(file, (reader) => {
    const digest = [...reader.rows(id)].reduce(nextHash, firstHash(id));
    const decide = decisionsOf(allDeciders());
    const decisions = new Map();
    let state;
    let decided = true;
    for (const entry of reader.entries(id)) {
      const { source, position, cause, event } = entry;
      if (!/^(operator|pose-ingest|recorder)/.test(source))
        decided &&= decisions.get(`${source}:${position}`) === `${cause}:${event.type}`;
      state = fold(state, entry);
      for (const each of decide(state, entry))
        decisions.set(`${each.source}:${each.position}`, `${each.cause}:${each.event.type}`);
    }
    return { chained: digest === reader.mission(id).digest, decided, covered: state.counts.covered };
  });

export const SOUND = { chained: true, decided: true, covered: FREE_CELLS };
