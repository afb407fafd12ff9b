import { randomUUID } from "node:crypto";
import { readdir, rm, stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { isAlive } from "./processes.ts";

const RENEW_EVERY_MS = 2_000;
/** Frees a dead holder's claim even if its process id has been reused. */
const STALE_AFTER_MS = 60_000;

async function hasOtherClaim(folder: string, own: string): Promise<boolean> {
  for (const name of await readdir(folder)) {
    const pid = /^lock-(\d+)-/.exec(name)?.[1];
    if (pid === undefined || name === own) continue;
    const renewedMs = (await stat(join(folder, name)).catch(() => undefined))?.mtimeMs ?? 0;
    if (isAlive(Number(pid)) && Date.now() - renewedMs < STALE_AFTER_MS) return true;
    await rm(join(folder, name), { force: true });
  }
  return false;
}

/**
 * Runs `work` while no other process does in this folder. Each contender writes a claim of its own and then looks for
 * others: with one shared lock file, two could both take it over from a dead holder.
 */
export async function withFolderLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const own = `lock-${process.pid}-${randomUUID()}`;
  const claim = join(folder, own);
  const renewal = setInterval(() => void utimes(claim, new Date(), new Date()).catch(() => {}), RENEW_EVERY_MS);
  try {
    await writeFile(claim, "");
    while (await hasOtherClaim(folder, own)) {
      await rm(claim, { force: true });
      await delay(10 + Math.random() * 90);
      await writeFile(claim, "");
    }
    return await work();
  } finally {
    clearInterval(renewal);
    await rm(claim, { force: true });
  }
}
