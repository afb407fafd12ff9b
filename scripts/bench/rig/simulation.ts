import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Grid, Size } from "../../../libs/core/grid/index.ts";
import { formatMovingAi } from "../../../libs/storage/map-formats/index.ts";
import { answerOf, Sandbox } from "./sandbox.ts";

export interface Mission {
  readonly world: Grid;
  readonly robots: number;
  readonly strategy: string;
  /** Whether to keep the events, and to time their serialising afterwards. */
  readonly serialises?: boolean;
}

/** A mission as it is sent to the process, with its cells in base64. */
export type SentMission = Omit<Mission, "world"> & Size & { readonly blocked: string };

export interface Simulated {
  readonly ms: number;
  readonly moves: number;
  readonly jsonMs: number;
  /** The longest answer to one event, in the order of `DECIDING_SERVICES`. */
  readonly slowestMs: readonly number[];
}

/** Simulates missions one after another in a new process, on bundled code: under tsx, closures are much slower. */
export const simulateInTurn = (missions: readonly Mission[]): Promise<Simulated[]> =>
  Sandbox.during(async (sandbox) => {
    const outfile = join(sandbox.folder, "simulation.mjs");
    const entryPoints = [fileURLToPath(new URL("simulation-process.ts", import.meta.url))];
    await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node", target: "node20" });
    const child = sandbox.spawn([outfile], { ipc: true });
    const results: Simulated[] = [];
    for (const { world, ...rest } of missions) {
      child.process.send({
        ...rest,
        ...world,
        blocked: Buffer.from(world.blocked).toString("base64"),
      } satisfies SentMission);
      results.push(await answerOf<Simulated>(child));
    }
    return results;
  });

const REPORT_PEAK_MEMORY = `data:text/javascript,process.on("exit", () => process.send(process.resourceUsage().maxRSS))`;

/** The whole command, from the start of its process to its exit. */
export const simulateByCommand = (program: string, mission: Mission): Promise<{ ms: number; peakMegabytes: number }> =>
  Sandbox.during(async (sandbox) => {
    const map = join(sandbox.folder, "world.map");
    writeFileSync(map, formatMovingAi(mission.world));
    const flags = ["--robots", String(mission.robots), "--strategy", mission.strategy];
    const startMs = performance.now();
    const child = sandbox.spawn(["--import", REPORT_PEAK_MEMORY, program, "simulate", map, ...flags], { ipc: true });
    const code = new Promise((resolve) => child.process.once("close", resolve));
    const peakKibibytes = await answerOf<number>(child);
    if ((await code) !== 0) throw new Error(`hfleet simulate failed: ${child.log}`);
    return { ms: performance.now() - startMs, peakMegabytes: (peakKibibytes * 1024) / 1e6 };
  });
