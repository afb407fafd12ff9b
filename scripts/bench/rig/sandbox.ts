import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { connect, type NatsConnection } from "@nats-io/transport-node";
import { startBroker } from "../../../libs/nats/local-server/index.ts";

export interface Child {
  readonly process: ChildProcess;
  /** All that it has written to standard error. */
  log: string;
}

/** A temporary folder, and the processes and connections of one measurement. */
export class Sandbox {
  readonly folder = mkdtempSync(join(tmpdir(), "hfleet-bench-"));
  /** The broker's address with its login, once there is one. */
  url: string | undefined;
  readonly #endings: (() => unknown)[] = [() => rmSync(this.folder, { recursive: true, force: true })];

  /** Whatever `use` starts has ended when this returns. */
  static async during<Result>(use: (sandbox: Sandbox) => Promise<Result>): Promise<Result> {
    const sandbox = new Sandbox();
    try {
      return await use(sandbox);
    } finally {
      for (const end of sandbox.#endings.reverse()) await end();
    }
  }

  atEnd(end: () => unknown): void {
    this.#endings.push(end);
  }

  /** Processes that are spawned from now on use this broker. */
  async startBroker(syncAlways = false): Promise<NatsConnection> {
    const broker = await startBroker({ dataDir: join(this.folder, "nats"), syncAlways });
    this.atEnd(() => broker.stop());
    const { user, pass } = broker.credentials;
    this.url = broker.url.replace("//", `//${user}:${pass}@`);
    const nats = await connect({ servers: broker.url, user, pass });
    this.atEnd(() => nats.close());
    return nats;
  }

  /** Runs Node, with none of the user's own settings for hfleet. */
  spawn(args: readonly string[], { ipc = false } = {}): Child {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("HFLEET_"));
    const env = { ...Object.fromEntries(inherited), HFLEET_DATA: this.folder, HFLEET_NATS: this.url };
    const started = spawn(process.execPath, args, { env, stdio: ["ignore", "ignore", "pipe", ipc ? "ipc" : "ignore"] });
    const child = { process: started, log: "" };
    started.stderr!.on("data", (text) => (child.log += String(text)));
    const closed = once(started, "close");
    this.atEnd(() => (started.kill("SIGKILL"), closed));
    return child;
  }

  async runToEnd(args: readonly string[]): Promise<void> {
    const child = this.spawn(args);
    const [code] = (await once(child.process, "close")) as [number | null];
    if (code !== 0) throw new Error(`${args.join(" ")} exited with ${code}: ${child.log}`);
  }
}

export async function until<Found>(what: string, look: () => Found | Promise<Found>): Promise<NonNullable<Found>> {
  for (const startMs = performance.now(); performance.now() - startMs < 60_000; await delay(20)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Waited a minute for ${what}`);
}

/** The next message from a child that was spawned with `ipc`. */
export function answerOf<Answer>(child: Child): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`A process exited: ${child.log}`));
    child.process.once("close", fail).once("message", (answer) => {
      child.process.off("close", fail);
      resolve(answer as Answer);
    });
  });
}
