import type { Benchmark } from "../benchmark.ts";
import { reaction } from "./reaction.ts";
import { runGrowth } from "./run-growth.ts";
import { serviceMemory } from "./service-memory.ts";
import { simulateCity, simulateGrowth } from "./simulate.ts";
import { startUp } from "./start-up.ts";
import { synced } from "./synced.ts";
import { thousand } from "./thousand.ts";
import { throughput } from "./throughput.ts";

export const BENCHMARKS: Readonly<Record<string, Benchmark>> = {
  "start-up": startUp,
  reaction,
  throughput,
  synced,
  "run-growth": runGrowth,
  "service-memory": serviceMemory,
  thousand,
  simulate: simulateCity,
  "simulate-growth": simulateGrowth,
};
