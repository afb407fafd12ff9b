import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, existsSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import * as Schema from "effect/Schema";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../libs/core/limits/index.ts";
import { decodeMessage, encodeMessage, type Message } from "../../../libs/mission/events/index.ts";
import type { World } from "../../../libs/nats/simulator-worlds/index.ts";
import { openOutput } from "../framework/output-file.ts";

/** What `resume` needs and the log lacks: the ground truth, and the opening in case it never reached the broker. */
export interface SavedRun {
  readonly mission: string;
  readonly world: World;
  readonly opening: readonly Message[];
}

const RunFile = Schema.Struct({
  version: Schema.Literal(1),
  opening: Schema.Array(Schema.String),
  speed: Schema.Union(Schema.Positive, Schema.Literal("max")),
  seed: Schema.Number,
  failures: Schema.optional(Schema.Array(Schema.Struct({ robot: Schema.String, afterMoves: Schema.Int }))),
  width: Schema.Int,
  height: Schema.Int,
  /** One byte for each cell, deflated, in base 64. */
  blocked: Schema.String,
});

const folderOf = (dataDir: string): string => join(dataDir, "runs");
const fileOf = (dataDir: string, mission: string): string => join(folderOf(dataDir), `${mission}.json`);

export function saveRun(dataDir: string, { mission, world, opening }: SavedRun): void {
  const { grid, speed, seed, failures } = world;
  const { width, height } = grid;
  const blocked = deflateSync(grid.blocked).toString("base64");
  const run: typeof RunFile.Type = {
    version: 1,
    opening: opening.map(encodeMessage),
    speed,
    seed,
    failures,
    width,
    height,
    blocked,
  };
  mkdirSync(folderOf(dataDir), { recursive: true });
  const file = openOutput(fileOf(dataDir, mission));
  file.write(JSON.stringify(run));
  file.finish();
}

/** The runs that have not finished, oldest first. */
export function savedRuns(dataDir: string): { readonly mission: string; readonly savedAtMs: number }[] {
  const folder = folderOf(dataDir);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .flatMap((name) => /^[\w-]+(?=\.json$)/.exec(name) ?? [])
    .map((mission) => ({ mission, savedAtMs: statSync(fileOf(dataDir, mission)).mtimeMs }))
    .sort((a, b) => a.savedAtMs - b.savedAtMs);
}

export function loadRun(dataDir: string, mission: string): SavedRun {
  const source = fileOf(dataDir, mission);
  try {
    const run = Schema.decodeSync(Schema.parseJson(RunFile))(readFileSync(source, "utf8"));
    const { width, height, speed, seed, failures } = run;
    const blocked = inflateSync(Buffer.from(run.blocked, "base64"), { maxOutputLength: LIMITS.areaCells });
    const opening = run.opening.map(decodeMessage).filter((message) => typeof message !== "string");
    if (blocked.length !== width * height || opening.length !== run.opening.length) throw new RangeError(source);
    return { mission, opening, world: { grid: { width, height, blocked }, speed, seed, failures } };
  } catch {
    const problem = "the run's saved world cannot be read, or a newer hfleet wrote it";
    throw new InputError({ source, problem, advice: "Restore the file, or run the mission afresh" });
  }
}

export const forgetRun = (dataDir: string, mission: string): void => rmSync(fileOf(dataDir, mission), { force: true });
