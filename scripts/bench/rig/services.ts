import * as Effect from "effect/Effect";
import { DECIDING_SERVICES } from "../../../libs/mission/state/index.ts";
import { busLayer } from "../../../libs/nats/mission-log/index.ts";
import { type Launch, startMission } from "../../../libs/nats/operator/index.ts";
import { type Child, type Sandbox, until } from "./sandbox.ts";

/** What a fleet of real robots needs. */
export const FLEET_SERVICES: readonly string[] = ["pose-ingest", ...DECIDING_SERVICES, "recorder"];

export interface ServiceProcess {
  readonly name: string;
  readonly child: Child;
  /** Its `/metrics`, by name. */
  metrics(): Promise<(name: string) => number>;
}

/** `hfleet service NAME`, once it is ready. `nodeFlags` come with a channel to the process. */
export async function startService(
  sandbox: Sandbox,
  program: string,
  name: string,
  nodeFlags: readonly string[] = [],
): Promise<ServiceProcess> {
  const args = [...nodeFlags, program, "service", name, "--health-port", "0"];
  const child = sandbox.spawn(args, { ipc: nodeFlags.length > 0 });
  const port = await until(`the ${name} to listen`, () => {
    if (child.process.exitCode !== null) throw new Error(`The ${name} exited: ${child.log}`);
    return /"port":(\d+)\D/.exec(child.log)?.[1];
  });
  const get = async (path: string): Promise<string> => (await fetch(`http://127.0.0.1:${port}${path}`)).text();
  await until(`the ${name} to be ready`, async () => (await get("/readyz")).includes('"ready":true'));
  const metrics = async (): Promise<(name: string) => number> => {
    const text = await get("/metrics");
    return (metric) => {
      const value = new RegExp(`^${metric} (.*)$`, "m").exec(text)?.[1];
      if (value === undefined) throw new Error(`The ${name} has no metric ${metric}`);
      return Number(value);
    };
  };
  return { name, child, metrics };
}

/** As `hfleet start` does. Gives the mission's id. */
export async function launch(sandbox: Sandbox, wanted: Launch): Promise<string> {
  return (await Effect.runPromise(Effect.provide(startMission(wanted), busLayer({ url: sandbox.url! })))).mission;
}
