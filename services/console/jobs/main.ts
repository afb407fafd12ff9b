// The program that does one job: it reads the job on standard input, and writes the result on standard output.
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { messageOf } from "../api/labels.ts";
import { type Job, REFUSED } from "./job.ts";

async function* resultOf(job: Job): AsyncGenerator<string | Uint8Array> {
  if (job.type === "map") yield JSON.stringify(await (await import("./map.ts")).parseUpload(job));
  else yield* (await import("./record.ts")).fromRecord(job);
}

try {
  await pipeline(resultOf((await json(process.stdin)) as Job), process.stdout);
} catch (error) {
  process.stderr.write(error instanceof InputError ? messageOf(error) : String(error));
  process.exitCode = error instanceof InputError ? REFUSED : 1;
}
