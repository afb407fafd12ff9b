import { readFile } from "node:fs/promises";
import { setTimeout as delay } from "node:timers/promises";
import { BrokerError } from "./broker-error.ts";
import { brokerFiles, readLastStart, writePrivately } from "./broker-files.ts";
import { configurationText, type UserEntry } from "./configuration.ts";
import { livenessOf } from "./find.ts";

const RELOAD_WITHIN_MS = 30_000;

/** Has the broker that runs on the folder, if any, admit these robots and drop all others. Needs the folder's lock. */
export async function reloadBroker(dataDir: string, robots: readonly UserEntry[]): Promise<void> {
  const files = brokerFiles(dataDir);
  const last = await readLastStart(files);
  if (last === undefined || (await livenessOf(last, files)) !== "running") return;
  const notTaken = (cause: string): BrokerError =>
    new BrokerError("did-not-reload", `The change is saved, but takes effect when the broker next starts: ${cause}`);
  if (process.platform === "win32") throw notTaken("it cannot be reloaded on Windows");

  await writePrivately(files.configuration, configurationText({ ...last, dataDir, robots }));
  const readBytes = (await readFile(files.log)).length;
  process.kill(last.pid, "SIGHUP");
  for (const deadline = Date.now() + RELOAD_WITHIN_MS; Date.now() < deadline; await delay(10)) {
    const news = (await readFile(files.log)).subarray(readBytes).toString();
    if (news.includes("Reloaded server configuration")) return;
    if (news.includes("Failed to reload")) break;
  }
  throw notTaken(`it did not reload. Its log is ${files.log}`);
}
