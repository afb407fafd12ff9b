import { setImmediate } from "node:timers/promises";
import { InputError } from "../../core/input-error/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import { type Survey, surveyOf } from "../../mission/sensed-map/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { pathRecorder } from "../../review/path/index.ts";
import { missionSvg, Tracks } from "../../review/svg-map/index.ts";
import { tracer } from "../../review/trace/index.ts";
import { formatMovingAi } from "../map-formats/index.ts";
import { csvLines } from "./csv.ts";
import { jsonLines } from "./jsonl.ts";
import { rosDescription, rosImage } from "./ros-map.ts";
import { momentsOf, type Snapshot } from "./snapshot.ts";

/** A writer that works for long without output yields empty text, so that the event loop gets its turns. */
type Piece = string | Uint8Array;
type Pieces = Iterable<Piece> | AsyncIterable<Piece>;

export interface ExportedFile {
  /** With its dot. */
  readonly extension: string;
  readonly mediaType: string;
  /** Reads the record as it goes, and throws `InputError` where that is damaged. */
  chunks(): AsyncGenerator<Piece>;
}

type Part = readonly [extension: string, mediaType: string, write: (snapshot: Snapshot, imageName: string) => Pieces];

const PARTS = {
  trace: [[".trace.jsonl", "application/x-ndjson", traceLines]],
  path: [[".path.jsonl", "application/x-ndjson", pathLines]],
  jsonl: [[".jsonl", "application/x-ndjson", jsonLines]],
  csv: [[".csv", "text/csv; charset=utf-8", csvLines]],
  mcap: [[".mcap", "application/octet-stream", mcap]],
  svg: [[".svg", "image/svg+xml", svg]],
  "ros-map": [
    [".yaml", "application/yaml", rosYaml],
    [".pgm", "image/x-portable-graymap", ofSurvey(rosImage)],
  ],
  movingai: [[".map", "text/plain; charset=utf-8", ofSurvey(formatMovingAi)]],
} as const satisfies Record<string, readonly Part[]>;

export type Format = keyof typeof PARTS;

export const FORMATS = Object.keys(PARTS) as readonly Format[];

/** One file, or for `ros-map` the YAML file and then its image, which must be saved beside it as `imageName`. */
export const exportMission = (
  snapshot: Snapshot,
  format: Format,
  imageName = `${snapshot.mission.id}.pgm`,
): ExportedFile[] =>
  PARTS[format].map(([extension, mediaType, write]: Part) => ({
    extension,
    mediaType,
    chunks: () => inChunks(write(snapshot, imageName)),
  }));

function* traceLines(snapshot: Snapshot): Generator<string> {
  const [first] = momentsOf(snapshot);
  if (first!.state.floor !== undefined)
    throw new InputError({
      source: `Mission ${snapshot.mission.id}`,
      problem: "a trace lists cells, and this is a floor mission",
      advice: "Export it in the format `path`",
    });
  yield* recordLines(snapshot, tracer());
}

function pathLines(snapshot: Snapshot): Generator<string> {
  return recordLines(snapshot, pathRecorder());
}

function* recordLines(
  snapshot: Snapshot,
  recordsOf: (state: MissionState, entry: Entry) => readonly object[],
): Generator<string> {
  for (const { state, entry } of momentsOf(snapshot))
    for (const record of recordsOf(state, entry)) yield `${JSON.stringify(record)}\n`;
}

async function* mcap(snapshot: Snapshot): AsyncGenerator<Uint8Array> {
  yield* (await import("./mcap.ts")).mcapBytes(snapshot);
}

function* rosYaml(snapshot: Snapshot, imageName: string): Generator<string> {
  const [first] = momentsOf(snapshot);
  yield rosDescription(first!.state.area, imageName);
}

function* svg(snapshot: Snapshot): Generator<string> {
  const tracks = new Tracks();
  yield missionSvg(yield* folding(snapshot, tracks), tracks);
}

function ofSurvey(write: (survey: Survey) => Piece): (snapshot: Snapshot) => Generator<Piece> {
  return function* (snapshot) {
    yield write(surveyOf(yield* folding(snapshot)));
  };
}

function* folding(snapshot: Snapshot, tracks?: Tracks): Generator<"", MissionState> {
  let last: MissionState | undefined;
  for (const { state, entry } of momentsOf(snapshot)) {
    tracks?.add(state, entry);
    last = state;
    yield "";
  }
  return last!;
}

const CHUNK_CHARACTERS = 1 << 16;
const PIECES_A_TURN = 2000;

/** Joins lines into chunks, and lets signals and a server's other requests in between. */
async function* inChunks(pieces: Pieces): AsyncGenerator<Piece> {
  if (Symbol.asyncIterator in pieces) {
    for await (const piece of pieces) yield await setImmediate(piece);
    return;
  }
  let text = "";
  let taken = 0;
  for (const piece of pieces) {
    const isText = typeof piece === "string";
    if (isText) text += piece;
    if (isText && text.length < CHUNK_CHARACTERS && ++taken % PIECES_A_TURN !== 0) continue;
    if (text !== "") yield text;
    if (!isText) yield piece;
    text = "";
    await setImmediate();
  }
  if (text !== "") yield text;
}
