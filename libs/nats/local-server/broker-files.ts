import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Configuration, Credentials } from "./configuration.ts";

/** What the last start in a data folder left for the next one, and for other commands. */
export interface LastStart extends Pick<Configuration, "syncAlways" | "users"> {
  readonly port: number;
  readonly credentials: Credentials;
  readonly pid: number;
  readonly ownerPid: number;
}

export type BrokerFiles = Readonly<Record<"folder" | "configuration" | "log" | "lastStart" | "robots", string>>;

export function brokerFiles(dataDir: string): BrokerFiles {
  const folder = join(dataDir, "broker");
  return {
    folder,
    configuration: join(folder, "nats.conf"),
    log: join(folder, "nats.log"),
    lastStart: join(folder, "broker.json"),
    robots: join(folder, "robots.json"),
  };
}

/** Only the user can read the file, and no reader sees half of it. */
export async function writePrivately(path: string, text: string): Promise<void> {
  const draft = `${path}.new`;
  await rm(draft, { force: true });
  await writeFile(draft, text, { mode: 0o600 });
  await rename(draft, path);
}

/** A damaged file counts as none: all that it holds can be made afresh. */
export async function readLastStart(files: BrokerFiles): Promise<LastStart | undefined> {
  try {
    const last = JSON.parse(await readFile(files.lastStart, "utf8")) as LastStart;
    const sound =
      [last.port, last.pid, last.ownerPid].every((value) => Number.isInteger(value) && value > 0) &&
      last.port < 65_536 &&
      [last.credentials.user, last.credentials.pass].every((value) => typeof value === "string" && value !== "");
    return sound ? last : undefined;
  } catch {
    return undefined;
  }
}
