import { outputOf } from "./program.ts";

/** Older servers can let two writers win one expected sequence, and lack `filter_subjects` and `sync_interval`. */
export const OLDEST_VERSION = "2.10.23";

/** The version of the nats-server at `path`, or undefined if nothing there runs. */
export async function versionOf(path: string): Promise<string | undefined> {
  const banner = await outputOf(path, ["--version"]).catch(() => "");
  return /nats-server:? v?(\d+\.\d+\.\d+)/.exec(banner)?.[1];
}

export const isRecentEnough = (version: string | undefined): boolean =>
  version !== undefined && version.localeCompare(OLDEST_VERSION, "en", { numeric: true }) >= 0;
