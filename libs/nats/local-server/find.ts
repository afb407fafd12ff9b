import { realpath } from "node:fs/promises";
import { brokerFiles, readLastStart, type BrokerFiles, type LastStart } from "./broker-files.ts";
import { LOOPBACK, type Credentials } from "./configuration.ts";
import { factsOf, isAlive } from "./processes.ts";

export interface BrokerAddress {
  /** Holds no credentials, so it may be shown. */
  readonly url: string;
  readonly credentials: Credentials;
  readonly pid: number;
}

export const addressOf = ({ port, credentials, pid }: LastStart): BrokerAddress => ({
  url: `nats://${LOOPBACK}:${port}`,
  credentials,
  pid,
});

/** An orphan has lost its owner, and is shutting down. */
export async function livenessOf(last: LastStart, files: BrokerFiles): Promise<"running" | "orphan" | "gone"> {
  if (process.platform === "win32") return isAlive(last.pid) && isAlive(last.ownerPid) ? "running" : "gone";
  const facts = await factsOf(last.pid);
  if (!facts?.commandLine.includes(files.configuration)) return "gone";
  return facts.parentPid === last.ownerPid ? "running" : "orphan";
}

/** The broker that some process is running on this data folder now, if any. */
export async function findBroker(dataDir: string): Promise<BrokerAddress | undefined> {
  const files = brokerFiles(await realpath(dataDir).catch(() => dataDir));
  const last = await readLastStart(files);
  return last !== undefined && (await livenessOf(last, files)) === "running" ? addressOf(last) : undefined;
}
