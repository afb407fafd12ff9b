import { rmSync, writeFileSync } from "node:fs";
import { brotliCompressSync } from "node:zlib";
import { cellAt, emptyGrid, type Grid } from "../../../libs/core/grid/index.ts";
import { EXAMPLES } from "../../../libs/core/sample-maps/index.ts";
import { encodeMessage, type Entry, FORMAT_VERSION } from "../../../libs/mission/events/index.ts";
import { LOGIC_VERSION, STRATEGY_NAMES } from "../../../libs/mission/state/index.ts";
import { Dice } from "../../dst/dice.ts";
import { runMission } from "../../support/missions.ts";
import { roughMission } from "../../support/rough-mission.ts";
import { type LogicFixture, logicFixture } from "../fixtures.ts";

const ROUGH_SEEDS = 24;
const ABORT = { atMs: 3500, event: { type: "MissionAborted", by: "fixture" } } as const;

/** Rooms with doors and furniture, large enough for long searches and for work to be traded. */
function building(side: number, seed: number): Grid {
  const dice = new Dice(seed, "building");
  const world = emptyGrid(side, side);
  world.blocked.forEach((_, cell) => {
    const [x, y] = cellAt(world, cell);
    world.blocked[cell] = Number(dice.happens(x % 9 === 8 || y % 7 === 6 ? 0.8 : 0.07));
  });
  return world;
}

function* missionsOf(strategy: string): Generator<[name: string, entries: Entry[]]> {
  for (const { name, world } of EXAMPLES) yield [name, runMission(world, { strategy }).entries];
  const [small, large] = [building(24, 1), building(40, 2)];
  const dock = Array.from(small.blocked.keys(), (cell) => cellAt(small, cell)).filter(
    ([x, y]) => x < 3 && y < 3 && small.blocked[y * small.width + x] === 0,
  );
  const failures = [{ robot: "r2", afterMoves: 30 }];
  const stale = { ...small, blocked: small.blocked.map((blocked, cell) => (cell % 29 === 0 ? 1 - blocked : blocked)) };
  yield ["one robot", runMission(small, { strategy, count: 1, turnCost: 0.5 }).entries];
  yield ["a dock", runMission(small, { strategy, starts: dock, returnToStart: true }).entries];
  yield ["a stale map", runMission(small, { strategy, count: 3, known: stale }).entries];
  yield ["an abort", runMission(small, { strategy, orders: [ABORT] }).entries];
  yield ["a building", runMission(large, { strategy, count: 12, failures }).entries];
  for (let seed = 0; seed < ROUGH_SEEDS; seed++) {
    const entries = roughMission(seed, strategy);
    if (seed % 3 > 0) yield [`faults of seed ${seed}`, entries];
    else yield [`an upgrade among faults of seed ${seed}`, roughMission(seed, strategy, entries.length >> 1)];
  }
}

/** Replaces the fixture of the logic before, which no test can decide again. Says how much it recorded. */
export function recordLogic(): string {
  const logs = STRATEGY_NAMES.flatMap((strategy) =>
    Array.from(missionsOf(strategy), ([name, entries]) => {
      const log = entries.map((entry) => [entry.atMs, JSON.parse(encodeMessage(entry))] as const);
      return [`${strategy} with ${name}`, log] as const;
    }),
  );
  const recorded: LogicFixture = { format: FORMAT_VERSION, logs: Object.fromEntries(logs) };
  writeFileSync(logicFixture(LOGIC_VERSION), brotliCompressSync(JSON.stringify(recorded)));
  rmSync(logicFixture(LOGIC_VERSION - 1), { force: true });
  return `${logs.length} missions, ${logs.reduce((sum, [, log]) => sum + log.length, 0)} events`;
}
