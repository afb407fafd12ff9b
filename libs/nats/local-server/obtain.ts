import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { BrokerError, messageOf } from "./broker-error.ts";
import { unpackDebianPackage } from "./debian-package.ts";
import { withFolderLock } from "./folder-lock.ts";
import { EXECUTABLE, RELEASE, unpackReleaseArchive } from "./release-archive.ts";
import { isRecentEnough, OLDEST_VERSION, versionOf } from "./version.ts";

interface Source {
  readonly name: string;
  /** Puts a nats-server somewhere in an empty folder, and gives its path. */
  readonly unpack: (scratch: string) => Promise<string>;
}

interface ObtainOptions {
  /** Told before each download, since it takes some seconds. */
  readonly onProgress?: ((line: string) => void) | undefined;
  readonly env?: NodeJS.ProcessEnv;
  readonly sources?: readonly Source[];
}

const SOURCES: readonly Source[] = [
  { name: "Debian's package", unpack: unpackDebianPackage },
  { name: "the official release", unpack: unpackReleaseArchive },
];

const INSTALL_COMMAND =
  process.platform === "darwin"
    ? "brew install nats-server"
    : `go install github.com/nats-io/nats-server/v2@${RELEASE}`;

function cacheFolder(env: NodeJS.ProcessEnv): string {
  const caches = env["XDG_CACHE_HOME"] || env["LOCALAPPDATA"] || join(homedir(), ".cache");
  return resolve(caches, "hilbert-fleet", `${process.platform}-${process.arch}`);
}

async function fetchInto(cache: string, options: ObtainOptions, failures: string[]): Promise<boolean> {
  const scratch = join(cache, "scratch");
  for (const { name, unpack } of options.sources ?? SOURCES) {
    try {
      options.onProgress?.(`Fetching nats-server from ${name}, once, into ${cache}`);
      await rm(scratch, { recursive: true, force: true });
      await mkdir(scratch);
      const unpacked = await unpack(scratch);
      const version = await versionOf(unpacked);
      if (!isRecentEnough(version)) throw new Error(version ? `${version} is too old` : "it does not run here");
      await rename(unpacked, join(cache, EXECUTABLE));
      return true;
    } catch (error) {
      failures.push(`${name}: ${messageOf(error)}`);
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  }
  return false;
}

/** The path of a recent enough nats-server: from PATH, from the user's cache, or fetched into that cache. */
export async function obtainNatsServer(options: ObtainOptions = {}): Promise<string> {
  const env = options.env ?? process.env;
  const cache = cacheFolder(env);
  const cached = join(cache, EXECUTABLE);
  const failures: string[] = [];
  const onPath = (env["PATH"] ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  for (const path of [...onPath.map((folder) => join(folder, EXECUTABLE)), cached].filter(existsSync)) {
    const version = await versionOf(path);
    if (isRecentEnough(version)) return path;
    if (version !== undefined) failures.push(`${path}: ${version} is too old`);
  }

  try {
    await mkdir(cache, { recursive: true });
    const fetchOnce = async (): Promise<boolean> =>
      isRecentEnough(await versionOf(cached)) || fetchInto(cache, options, failures);
    if (await withFolderLock(cache, fetchOnce)) return cached;
  } catch (error) {
    failures.push(`the cache (XDG_CACHE_HOME moves it): ${messageOf(error)}`);
  }
  throw new BrokerError(
    "not-installed",
    [
      `nats-server ${OLDEST_VERSION} or newer is needed, and could not be fetched.`,
      ...failures.map((failure) => `  ${failure}`),
      "Name a running one with --nats URL, or install it and put it on PATH:",
      `  ${INSTALL_COMMAND}`,
    ].join("\n"),
  );
}
