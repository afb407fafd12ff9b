// How soon a restarted service is deciding again on a long mission: `npm run bench:restart -- [HFLEET.js] [EVENTS]`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import * as Effect from "effect/Effect";
import { emptyGrid } from "../../libs/core/grid/index.ts";
import { simulate } from "../../libs/deciders/simulation/index.ts";
import { encodeMessage, type Entry } from "../../libs/mission/events/index.ts";
import { DECIDING_SERVICES } from "../../libs/mission/state/index.ts";
import { startBroker } from "../../libs/nats/local-server/index.ts";
import { Bus, busLayer, logSubject, openMission } from "../../libs/nats/mission-log/index.ts";
import { specOf } from "./rig/worlds.ts";

const [program = "dist/hfleet.js", events = "100000"] = process.argv.slice(2);

/** The start of a mission of 64 robots among pillars of 2×2 cells. */
function* longLog(length: number): Generator<Entry> {
  const side = Math.ceil(Math.sqrt(length / 2.5));
  const world = emptyGrid(side, side);
  world.blocked.forEach((_, at) => (world.blocked[at] = Number((at % side) % 7 > 4 && Math.floor(at / side) % 9 > 6)));
  for (const { entry } of simulate(world, specOf(world, 64))) {
    yield entry;
    if (entry.seq === length) return;
  }
  throw new RangeError(`The mission ended before event ${length}`);
}

const publish = (log: readonly Entry[]): Effect.Effect<void, unknown, Bus> =>
  Effect.gen(function* () {
    yield* openMission("long", log.slice(0, 1));
    const client = (yield* Bus).jetstream.jetstream();
    const send = (entry: Entry): Promise<unknown> =>
      client.publish(logSubject({ mission: "long", generation: 1 }), encodeMessage(entry));
    for (let at = 1; at < log.length; at += 500)
      yield* Effect.promise(() => Promise.all(log.slice(at, at + 500).map(send)));
  });

interface Timing {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** Without the compiler's and the collector's threads. On a machine with nothing else to do, `seconds` is near it. */
  readonly mainThreadSeconds: number;
}

/** NaN where there is no /proc. */
function mainThreadSecondsOf(pid: number): number {
  const file = `/proc/${pid}/task/${pid}/stat`;
  const fields = existsSync(file) ? readFileSync(file, "utf8").split(") ").at(-1)!.split(" ") : [];
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** From spawning the process until it is ready, which is when it has published all that the log lacked. */
async function timeToReady(service: string, env: NodeJS.ProcessEnv): Promise<Timing> {
  const startMs = performance.now();
  const child = spawn(process.execPath, [program, "service", service, "--health-port", "0"], { env });
  const exited = once(child, "exit");
  try {
    let port: number | undefined;
    createInterface(child.stderr).on("line", (line) => (port ??= (JSON.parse(line) as { port?: number }).port));
    const get = (path: string): Promise<Response> => fetch(`http://127.0.0.1:${port}${path}`);
    while (port === undefined || !(await get("/readyz")).ok) {
      if (child.exitCode !== null) throw new Error(`The ${service} exited with ${child.exitCode}`);
      await delay(100);
    }
    const seconds = (performance.now() - startMs) / 1000;
    const mainThreadSeconds = mainThreadSecondsOf(child.pid!);
    const cpu = /^process_cpu_seconds_total (.*)$/m.exec(await (await get("/metrics")).text());
    return { seconds, cpuSeconds: Number(cpu?.[1]), mainThreadSeconds };
  } finally {
    child.kill();
    await exited;
  }
}

const dataDir = mkdtempSync(join(tmpdir(), "hfleet-restart-"));
const broker = await startBroker({ dataDir });
try {
  const { user, pass } = broker.credentials;
  const url = broker.url.replace("//", `//${user}:${pass}@`);
  const env = { ...process.env, HFLEET_NATS: url, HFLEET_DATA: dataDir };
  const bare = await timeToReady("coordinator", env);
  await Effect.runPromise(Effect.provide(publish([...longLog(Number(events))]), busLayer({ url })));
  await timeToReady("recorder", env);
  console.log(`With no mission, a service is ready in ${bare.seconds.toFixed(2)} s. After ${events} events:`);
  for (const service of [...DECIDING_SERVICES, "pose-ingest", "recorder"]) {
    const { seconds, cpuSeconds, mainThreadSeconds } = await timeToReady(service, env);
    const figures = `${seconds.toFixed(2)} s, ${(seconds / bare.seconds).toFixed(1)} times that`;
    console.log(
      `${service.padEnd(18)} ${figures}; ${cpuSeconds.toFixed(2)} s of CPU, ${mainThreadSeconds.toFixed(2)} s in the main thread`,
    );
  }
} finally {
  await broker.stop();
  rmSync(dataDir, { recursive: true });
}
