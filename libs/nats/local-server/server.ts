import { closeSync, openSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { setTimeout as delay } from "node:timers/promises";
import { spawnBoundChild } from "./bound-child.ts";
import { BrokerError } from "./broker-error.ts";
import type { BrokerFiles } from "./broker-files.ts";

export interface BrokerExit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

export interface Server {
  readonly port: number;
  readonly pid: number;
  readonly exited: Promise<BrokerExit>;
  readonly stop: () => Promise<void>;
}

/** Long enough to recover large streams after a crash. */
const READY_WITHIN_MS = 120_000;
const STOP_WITHIN_MS = 10_000;

/** Runs nats-server on the configuration in `files`, and resolves once it takes clients. */
export async function runServer(executable: string, files: BrokerFiles): Promise<Server> {
  const logFd = openSync(files.log, "w", 0o600);
  const child = spawnBoundChild(executable, ["--config", files.configuration], logFd);
  closeSync(logFd);

  let ended = false;
  let spawnFault = "";
  child.once("error", (error) => (spawnFault = error.message));
  const exited = new Promise<BrokerExit>((resolve) =>
    child.once("close", (code, signal) => {
      ended = true;
      resolve({ code, signal });
    }),
  );
  const stop = async (): Promise<void> => {
    child.kill("SIGTERM");
    const force = setTimeout(() => child.kill("SIGKILL"), STOP_WITHIN_MS);
    await exited;
    clearTimeout(force);
  };
  const readLog = (): Promise<string> => readFile(files.log, "utf8").catch(() => "");

  for (const deadline = Date.now() + READY_WITHIN_MS; !ended && Date.now() < deadline; await delay(10)) {
    // The server opens its port after it has recovered its streams.
    const port = /Listening for client connections on \S+:(\d+)\s/.exec(await readLog())?.[1];
    if (port !== undefined && child.pid !== undefined) return { port: Number(port), pid: child.pid, exited, stop };
  }
  const cause = ended ? spawnFault || (await readLog()).trim().split("\n").at(-1) : "it was not ready in time";
  await stop();
  throw new BrokerError("did-not-start", `nats-server did not start: ${cause}\nIts log is ${files.log}`);
}
