import { access, constants, mkdir, realpath } from "node:fs/promises";
import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "../../core/input-error/index.ts";
import { BrokerError, messageOf } from "./broker-error.ts";
import { brokerFiles, readLastStart, writePrivately, type BrokerFiles, type LastStart } from "./broker-files.ts";
import { configurationText, type BrokerUser } from "./configuration.ts";
import { addressOf, livenessOf, type BrokerAddress } from "./find.ts";
import { withFolderLock } from "./folder-lock.ts";
import { obtainNatsServer } from "./obtain.ts";
import { runServer, type BrokerExit, type Server } from "./server.ts";
import { newPassword, readUsers, SERVICES_USER } from "./users-file.ts";

export interface BrokerOptions {
  readonly dataDir: string;
  /** Acknowledge a message only once it is on disk, as real robots need. */
  readonly syncAlways?: boolean | undefined;
  readonly users?: readonly BrokerUser[] | undefined;
  /** Told if nats-server has to be fetched first. */
  readonly onProgress?: ((line: string) => void) | undefined;
}

export interface Broker extends BrokerAddress {
  /** Resolves when the broker has ended, for whatever reason. */
  readonly exited: Promise<BrokerExit>;
  /** May be called more than once. */
  readonly stop: () => Promise<void>;
}

const ORPHAN_ENDS_WITHIN_MS = 30_000;

export async function prepareDataFolder(dataDir: string): Promise<string> {
  try {
    await mkdir(dataDir, { recursive: true });
    await mkdir(brokerFiles(dataDir).folder, { recursive: true, mode: 0o700 });
    await access(brokerFiles(dataDir).folder, constants.W_OK);
    return await realpath(dataDir);
  } catch (error) {
    throw new InputError({
      source: dataDir,
      problem: `cannot be used as the data folder (${messageOf(error)})`,
      advice: "Give --data a folder that you can write to",
    });
  }
}

/** Two servers on one store would corrupt it. */
async function waitUntilGone(last: LastStart, files: BrokerFiles, dataDir: string): Promise<void> {
  for (const deadline = Date.now() + ORPHAN_ENDS_WITHIN_MS; ; await delay(20)) {
    const liveness = await livenessOf(last, files);
    if (liveness === "gone") return;
    if (liveness === "running" || Date.now() > deadline) {
      const holder = liveness === "running" ? last.ownerPid : last.pid;
      throw new BrokerError(
        "already-running",
        `Process ${holder} already runs a broker on ${dataDir}. Let it finish, or choose another folder with --data.`,
      );
    }
  }
}

/**
 * Starts a nats-server with JetStream on loopback. It keeps the port and the credentials of the last start in this
 * folder, so that clients reconnect by themselves, unless the port has been taken since.
 */
export async function startBroker(options: BrokerOptions): Promise<Broker> {
  const dataDir = await prepareDataFolder(options.dataDir);
  const executable = await obtainNatsServer({ onProgress: options.onProgress });
  const files = brokerFiles(dataDir);

  return withFolderLock(files.folder, async () => {
    const last = await readLastStart(files);
    if (last !== undefined) await waitUntilGone(last, files, options.dataDir);
    const credentials = last?.credentials ?? { user: SERVICES_USER, pass: newPassword() };
    const settings = { credentials, syncAlways: options.syncAlways, users: options.users };
    const robots = await readUsers(files.robots);
    const runOn = async (port: number | undefined): Promise<Server> => {
      await writePrivately(files.configuration, configurationText({ ...settings, dataDir, port, robots }));
      return runServer(executable, files);
    };
    const { port, pid, exited, stop } = await runOn(last?.port).catch((error: unknown) => {
      if (last !== undefined && messageOf(error).includes("Error listening on port")) return runOn(undefined);
      throw error;
    });

    const started: LastStart = { ...settings, port, pid, ownerPid: process.pid };
    await writePrivately(files.lastStart, `${JSON.stringify(started)}\n`).catch(async (error: unknown) => {
      await stop();
      throw error;
    });
    return { ...addressOf(started), exited, stop };
  });
}
