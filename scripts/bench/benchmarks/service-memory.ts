import { setTimeout as delay } from "node:timers/promises";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import type { Benchmark } from "../benchmark.ts";
import { answerOf, Sandbox, until } from "../rig/sandbox.ts";
import { FLEET_SERVICES, launch, type ServiceProcess, startService } from "../rig/services.ts";
import { scatteredWorld, specOf } from "../rig/worlds.ts";

const PROBE = `process.on("message", () => { gc(); gc(); process.send(process.memoryUsage()); });`;
const NODE_FLAGS = ["--expose-gc", "--import", `data:text/javascript,${encodeURIComponent(PROBE)}`];

/** By then a service has compiled its code. */
const WARM_UP_MISSIONS = 20;
/** Long enough for a service to free a mission that has ended. */
const SETTLE_MS = 1500;
/** About 1.5 MB, or 15 KB a mission. */
const MOST_GROWTH = 1.1;

async function usageOf({ child }: ServiceProcess): Promise<NodeJS.MemoryUsage> {
  child.process.send("measure");
  return answerOf(child);
}

const liveMegabytes = ({ heapUsed, external }: NodeJS.MemoryUsage): number => (heapUsed + external) / 1e6;

/** What each service holds after a full collection, before and after 100 missions in a row. */
export const serviceMemory: Benchmark = ({ program, quick }) =>
  Sandbox.during(async (sandbox) => {
    await sandbox.startBroker();
    const names = [...FLEET_SERVICES, "simulator"];
    const services = await Promise.all(names.map((name) => startService(sandbox, program, name, NODE_FLAGS)));
    const reader = openReader(databaseIn(sandbox.folder));
    sandbox.atEnd(() => reader.close());
    const grid = scatteredWorld(16);
    const after = async (missions: number): Promise<NodeJS.MemoryUsage[]> => {
      for (let done = 0; done < missions; done++) {
        const id = await launch(sandbox, { spec: specOf(grid, 8), world: { grid, speed: "max", seed: 1 } });
        await until("a mission to be completed", () => reader.find(id)?.status === "completed");
      }
      await delay(SETTLE_MS);
      return Promise.all(services.map(usageOf));
    };
    const [warmUp, missions] = quick ? [2, 5] : [WARM_UP_MISSIONS, 100];
    const before = await after(warmUp);
    const later = await after(missions);
    const largestResident = (usages: NodeJS.MemoryUsage[]): number => Math.max(...usages.map(({ rss }) => rss / 1e6));
    return [
      ...names.map((name, index) => ({
        what: `${name} after ${missions} more missions`,
        value: liveMegabytes(later[index]!),
        unit: "MB",
        baseline: { what: `after the first ${warmUp}`, value: liveMegabytes(before[index]!) },
        atMost: MOST_GROWTH,
      })),
      {
        what: "Largest resident set",
        value: largestResident(later),
        unit: "MB",
        baseline: { what: "before", value: largestResident(before) },
      },
    ];
  });
