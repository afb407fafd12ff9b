import { rmSync, writeFileSync } from "node:fs";
import { brotliCompressSync } from "node:zlib";
import { EXAMPLES } from "../../../libs/core/sample-maps/index.ts";
import { encodeMessage, type Entry, FORMAT_VERSION } from "../../../libs/mission/events/index.ts";
import { LOGIC_VERSION, STRATEGY_NAMES } from "../../../libs/mission/state/index.ts";
import { runMission, specOf } from "../../support/missions.ts";
import { roughMission } from "../../support/rough-mission.ts";
import { GRID_LOGIC, KEPT_LOGICS, type LogicFixture, logicFixture } from "../fixtures.ts";
import { building, digestOfDecisions, dockIn, LARGE_MISSIONS } from "../large-missions.ts";
import { floorMissions } from "./floor-missions.ts";

const ROUGH_SEEDS = 24;
const ABORT = { atMs: 3500, event: { type: "MissionAborted", by: "fixture" } } as const;

function* missionsOf(strategy: string): Generator<[name: string, entries: Entry[]]> {
  for (const { name, world } of EXAMPLES) yield [name, runMission(world, { strategy }).entries];
  const [small, large] = [building(24, 1), building(40, 2)];
  const failures = [{ robot: "r2", afterMoves: 30 }];
  const stale = { ...small, blocked: small.blocked.map((blocked, cell) => (cell % 29 === 0 ? 1 - blocked : blocked)) };
  yield ["one robot", runMission(small, { strategy, count: 1, turnCost: 0.5 }).entries];
  yield ["a dock", runMission(small, { strategy, starts: dockIn(small, 3), returnToStart: true }).entries];
  yield ["a stale map", runMission(small, { strategy, count: 3, known: stale }).entries];
  yield ["an abort", runMission(small, { strategy, orders: [ABORT] }).entries];
  yield ["a building", runMission(large, { strategy, count: 12, failures }).entries];
  for (let seed = 0; seed < ROUGH_SEEDS; seed++) {
    const entries = roughMission(seed, strategy);
    if (seed % 3 > 0) yield [`faults of seed ${seed}`, entries];
    else yield [`an upgrade among faults of seed ${seed}`, roughMission(seed, strategy, entries.length >> 1)];
  }
}

function* missions(): Generator<[name: string, entries: Entry[]]> {
  const world = building(14, 1);
  const robots = specOf(world, { count: 3 }).robots.map((robot, index) => ({
    ...robot,
    topSpeed: [0.2, 1, 0.5][index],
  }));
  for (const strategy of STRATEGY_NAMES) {
    if (GRID_LOGIC === LOGIC_VERSION)
      for (const [name, entries] of missionsOf(strategy)) yield [`${strategy} with ${name}`, entries];
    yield [`${strategy} with mixed speeds`, runMission(world, { strategy, robots }).entries];
  }
  yield* floorMissions();
}

/** Deletes the fixtures of the logics that no test can decide again. Says how much it recorded. */
export function recordLogic(): string {
  const logs = Array.from(missions(), ([name, entries]) => {
    return [name, entries.map((entry) => [entry.atMs, JSON.parse(encodeMessage(entry))] as const)] as const;
  });
  const large = GRID_LOGIC === LOGIC_VERSION ? Object.keys(LARGE_MISSIONS) : [];
  const digests = Object.fromEntries(large.map((name) => [name, digestOfDecisions(name)]));
  const recorded: LogicFixture = { format: FORMAT_VERSION, logs: Object.fromEntries(logs), digests };
  writeFileSync(logicFixture(LOGIC_VERSION), brotliCompressSync(JSON.stringify(recorded)));
  for (let logic = 1; logic < LOGIC_VERSION; logic++)
    if (!KEPT_LOGICS.includes(logic)) rmSync(logicFixture(logic), { force: true });
  return `${logs.length} missions, ${logs.reduce((sum, [, log]) => sum + log.length, 0)} events`;
}
