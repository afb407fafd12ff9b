import { existsSync } from "node:fs";
import { basename } from "node:path";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { type ExportedFile, exportMission, type Format } from "../../../libs/storage/export/index.ts";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import type { Outcome } from "../framework/command.ts";
import { openOutput } from "../framework/output-file.ts";
import { tell } from "../framework/streams.ts";
import { isTerminal } from "../output/canvas.ts";

interface ExportOptions {
  readonly mission: string | undefined;
  readonly format: Format;
  readonly out: string | undefined;
  readonly data: string;
  readonly json: boolean;
}

type Chunk = string | Uint8Array;

export const exportRecord = (options: ExportOptions): Effect.Effect<Outcome, never, Scope> =>
  Effect.gen(function* () {
    const { format } = options;
    const paths = pathsFor(options);
    const open = Effect.sync(() => openReader(databaseIn(options.data)));
    const reader = yield* Effect.acquireRelease(open, (opened) => Effect.sync(() => opened.close()));
    const mission = reader.mission(options.mission);
    const { id, status, events, digest } = mission;
    const files = exportMission({ reader, mission }, format, paths[1] && basename(paths[1]));
    if (paths.length === 0) yield* copyChunks(files[0]!, toStandardOutput);
    else yield* save(files, paths, reader.file);
    if (status === "unfinished") tell(`Note: mission ${id} has not ended. The export stops at event ${events}.`);
    const text = `Wrote mission ${id} (${count(events, "event")}) to ${paths.map(printable).join(" and ")}`;
    return {
      json: { mission: id, status, format, events, digest, files: paths },
      text: paths.length === 0 ? "" : text,
    };
  });

/** None for standard output. */
function pathsFor({ format, out, json }: ExportOptions): string[] {
  const needsFile = (problem: string): InputError =>
    new InputError({ source: "--out", problem, advice: "Name a file to write" });
  if (out === "") throw needsFile("the name is empty");
  if (out !== undefined && out !== "-" && out !== "/dev/stdout") return format === "ros-map" ? rosPaths(out) : [out];
  if (json) throw needsFile("--json and the export cannot share standard output");
  if (format === "ros-map") throw needsFile("a ROS map is two files");
  if (format === "mcap" && isTerminal(process.stdout)) throw needsFile("MCAP is not text");
  return [];
}

function rosPaths(out: string): string[] {
  const stem = out.replace(/\.(ya?ml|pgm)$/i, "");
  const [yaml, image] = /\.pgm$/i.test(out) ? [`${stem}.yaml`, out] : [out, `${stem}.pgm`];
  const unnamed = out === yaml ? image : yaml;
  if (existsSync(out) || !existsSync(unnamed)) return [yaml, image];
  throw new InputError({
    source: unnamed,
    problem: `the other half of the ROS map ${out} would replace this file`,
    advice: "Remove it, or choose another --out",
  });
}

/** No file is put in place until all are written, and the YAML file, which names its image, comes last. */
const save = (
  files: readonly ExportedFile[],
  paths: readonly string[],
  database: string,
): Effect.Effect<void, never, Scope> =>
  Effect.gen(function* () {
    const outputs = yield* Effect.forEach(paths, (path) =>
      Effect.acquireRelease(
        Effect.sync(() => openOutput(path, [database, `${database}-wal`, `${database}-shm`])),
        ({ discard }) => Effect.sync(discard),
      ),
    );
    for (const [index, file] of files.entries())
      yield* copyChunks(file, (chunk) => (outputs[index]!.write(chunk), true));
    for (const output of outputs.reverse()) output.finish();
  });

/** `take` gives false when it wants no more. */
const copyChunks = (file: ExportedFile, take: (chunk: Chunk) => boolean | Promise<boolean>): Effect.Effect<void> =>
  Effect.promise(async (signal) => {
    for await (const chunk of file.chunks()) if (signal.aborted || !(await take(chunk))) return;
  });

const toStandardOutput = (chunk: Chunk): Promise<boolean> =>
  new Promise((resolve) => process.stdout.write(chunk, (error) => resolve(!error)));
