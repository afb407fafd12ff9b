// Simulates the missions that its parent sends, one at a time, and answers with what each took.
import { deciderOf } from "../../../libs/deciders/all/index.ts";
import { simulate } from "../../../libs/deciders/simulation/index.ts";
import type { Entry } from "../../../libs/mission/events/index.ts";
import { type Decider, DECIDING_SERVICES } from "../../../libs/mission/state/index.ts";
import { median } from "../benchmark.ts";
import type { Simulated, SentMission } from "./simulation.ts";
import { specOf } from "./worlds.ts";

function jsonMsOf(entries: readonly Entry[]): number {
  const startMs = performance.now();
  for (const entry of entries) JSON.stringify(entry);
  return performance.now() - startMs;
}

function measure({ width, height, blocked, robots, strategy, serialises }: SentMission): Simulated {
  const world = { width, height, blocked: Uint8Array.from(Buffer.from(blocked, "base64")) };
  const spec = { ...specOf(world, robots), strategy };
  const slowestMs = DECIDING_SERVICES.map(() => 0);
  const deciders = DECIDING_SERVICES.map((service, index): Decider => {
    const decide = deciderOf(service);
    return (state, entry, say) => {
      const startMs = performance.now();
      decide(state, entry, say);
      slowestMs[index] = Math.max(slowestMs[index]!, performance.now() - startMs);
    };
  });
  const entries: Entry[] = [];
  let moves = 0;
  const startMs = performance.now();
  for (const { state, entry } of simulate(world, spec, { deciders })) {
    if (serialises) entries.push(entry);
    moves = state.counts.moves;
  }
  const ms = performance.now() - startMs;
  return { ms, moves, slowestMs, jsonMs: median([0, 1, 2].map(() => jsonMsOf(entries))) };
}

process.on("message", (trial) => process.send!(measure(trial as SentMission)));
