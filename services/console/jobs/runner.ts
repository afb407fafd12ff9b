import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { constants, setPriority } from "node:os";
import { Readable } from "node:stream";
import { json, text } from "node:stream/consumers";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { Refused, Unavailable } from "../api/problems.ts";
import { type Job, REFUSED } from "./job.ts";

const MOST_JOBS = 3;
const WAIT_SECONDS = 60;

type Done<Value> = Effect.Effect<Value, Refused | Unavailable, Scope>;

const problemOf = (error: unknown): Refused | Unavailable =>
  error instanceof Refused ? error : new Unavailable({ message: (error as Error).message });

/** Runs jobs at a low priority, and ends one as soon as its request's scope closes. */
export class JobRunner {
  readonly #program: string;
  readonly #slots = Effect.unsafeMakeSemaphore(MOST_JOBS);

  constructor(program: string) {
    this.#program = program;
  }

  result<Value>(job: Job): Done<Value> {
    return Effect.flatMap(this.output(job), (output) =>
      Effect.tryPromise({ try: () => json(output) as Promise<Value>, catch: problemOf }),
    );
  }

  /** Waits for the first bytes, so that a job that cannot begin gives a proper error. A later fault breaks the stream. */
  output(job: Job): Done<Readable> {
    const message = `${MOST_JOBS} audits, exports or uploads have been under way for ${WAIT_SECONDS} s. Try again later.`;
    const slot = Effect.acquireRelease(Effect.interruptible(this.#slots.take(1)), () => this.#slots.release(1));
    const child = Effect.acquireRelease(
      Effect.sync(() => this.#spawn(job)),
      (child) => Effect.sync(() => (child.kill("SIGKILL"), child.stdout.destroy())),
    );
    return slot.pipe(
      Effect.timeoutFail({ duration: `${WAIT_SECONDS} seconds`, onTimeout: () => new Unavailable({ message }) }),
      Effect.andThen(child),
      Effect.flatMap((child) => Effect.tryPromise({ try: () => afterFirstChunk(outputOf(child)), catch: problemOf })),
    );
  }

  #spawn(job: Job): ChildProcessWithoutNullStreams {
    const child = spawn(process.execPath, [this.#program]);
    // A child that fails to start or dies early is reported by its exit.
    child.on("error", () => {}).stdin.on("error", () => {});
    child.stdin.end(JSON.stringify(job));
    try {
      if (child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // This process is lower still, and so is its child.
    }
    return child;
  }
}

async function* outputOf(child: ChildProcessWithoutNullStreams): AsyncGenerator<Buffer> {
  const exit = new Promise((resolve) => child.once("close", (status, signal) => resolve(status ?? signal)));
  const complaint = text(child.stderr).catch(String);
  yield* child.stdout;
  if ((await exit) === REFUSED) throw new Refused({ message: await complaint });
  if ((await exit) !== 0) throw new Error(`The work failed (${await exit}). ${(await complaint).slice(0, 300)}`.trim());
}

async function afterFirstChunk(chunks: AsyncGenerator<Buffer>): Promise<Readable> {
  const first = await chunks.next();
  async function* all(): AsyncGenerator<Buffer> {
    if (!first.done) yield first.value;
    yield* chunks;
  }
  return Readable.from(all(), { objectMode: false });
}
