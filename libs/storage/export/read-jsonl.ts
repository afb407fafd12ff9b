import * as Schema from "effect/Schema";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { FORMAT_VERSION, READABLE_FORMATS, inShapeOrder, type Row } from "../../mission/events/index.ts";
import type { LineFile } from "../read-file/index.ts";
import { firstHash, nextHash } from "../record/index.ts";
import { dateHash } from "./jsonl.ts";

/** What the first line says of the whole file. An id goes into file names and subjects, so it is a plain word. */
const Head = Schema.Struct({
  mission: Schema.String.pipe(Schema.pattern(/^\w[\w-]{0,127}$/)),
  record: Schema.Struct({
    format: Schema.Literal(...READABLE_FORMATS),
    events: Schema.Int.pipe(Schema.positive()),
    digest: Schema.String,
    startedAtMs: Schema.Number.pipe(Schema.between(0, 8.64e15)),
    dateHash: Schema.String,
  }),
});

export type Head = typeof Head.Type;

interface ExportedRow {
  readonly head: Head;
  readonly line: number;
  readonly row: Row;
}

type Fields = Readonly<Record<string, unknown>>;
type Refuse = (problem: string, advice?: string) => InputError;

const EXPORT_AGAIN = "Export the mission again, with --format jsonl";

/** The rows of a `jsonl` export, each checked against its hash. Throws `InputError`. */
export function* readRows(file: LineFile): Generator<ExportedRow> {
  let line = 0;
  const refuse: Refuse = (problem, advice = EXPORT_AGAIN) =>
    new InputError({ source: file.path, place: line === 0 ? undefined : `line ${line}`, problem, advice });
  let head: Head | undefined;
  let hash = "";
  let seq = 0;
  for (const { number, text } of file.lines()) {
    if (!/\S/.test(text)) continue;
    line = number;
    const fields = fieldsOf(text, refuse);
    if (head === undefined) {
      head = headOf(fields, refuse);
      hash = firstHash(head.mission);
    }
    if (seq === head.record.events)
      throw refuse(`the file goes on after its last event, number ${seq}`, "Give each export a file of its own");
    if (fields.mission !== head.mission) throw refuse(`this is no event of mission ${head.mission}`);
    if (fields.seq !== ++seq) throw refuse(`event ${seq} should come here`);
    const row = following(hash, rowOf(fields, refuse));
    if (row === undefined) throw refuse(`event ${seq} was changed: it does not match its hash`);
    hash = row.hash;
    if (seq === head.record.events && hash !== head.record.digest)
      throw refuse("the last hash is not the digest that the first line gives");
    yield { head, line, row };
  }
  if (head === undefined) throw refuse("the file is empty");
  if (seq < head.record.events) throw refuse(`the file is cut short after event ${seq} of ${head.record.events}`);
}

function fieldsOf(text: string, refuse: Refuse): Fields {
  try {
    const fields: unknown = JSON.parse(text);
    if (typeof fields === "object" && fields !== null && !Array.isArray(fields)) return fields as Fields;
  } catch {
    if (/^\s*\{\s*"mission"/.test(text)) throw refuse("the line is cut short or changed: it is not JSON");
  }
  if (text.includes("\0")) throw refuse("this is not text, and so not a jsonl export");
  throw refuse(`${quoted(text)} is not a line of a jsonl export`);
}

function headOf(fields: Fields, refuse: Refuse): Head {
  if (Schema.is(Head)(fields)) {
    if (fields.record.dateHash === dateHash(fields.record.digest, fields.record.startedAtMs)) return fields;
    throw refuse("the digest or the date was changed");
  }
  const format = (fields.record as Fields | null | undefined)?.format;
  if (typeof format === "number" && format > FORMAT_VERSION)
    throw refuse(`a newer hfleet wrote this export (in format ${format})`, "Upgrade hfleet");
  if (fields.type === "start") throw refuse("this is a trace, which does not hold the mission's events");
  if ("robot" in fields && "t" in fields) throw refuse("this is a path, which does not hold the mission's events");
  if ("record" in fields) throw refuse('"mission" or "record" was changed, and is malformed');
  throw refuse("this is not the first line of a jsonl export");
}

const KINDS = Object.entries({
  type: "string",
  atMs: "number",
  source: "string",
  position: "number",
  cause: "number",
  data: "object",
  hash: "string",
});

function rowOf(fields: Fields, refuse: Refuse): Row {
  for (const [key, kind] of KINDS)
    if (typeof fields[key] !== kind) throw refuse(`"${key}" is missing, or is no ${kind}`);
  const { seq, type, atMs, source, position, cause, hash } = fields as unknown as Row;
  if (!(atMs >= 0 && atMs <= 8.64e15)) throw refuse('"atMs" is not a time');
  if (fields.data === null) throw refuse('"data" is null');
  try {
    return { seq, type, atMs, source, position, cause, hash, data: JSON.stringify(fields.data) };
  } catch {
    throw refuse('"data" is nested too deeply');
  }
}

/** The row, if its hash follows. Tools such as `jq -S` sort keys, so the order of the event's schema is tried as well. */
function following(previousHash: string, row: Row): Row | undefined {
  if (nextHash(previousHash, row) === row.hash) return row;
  const event = inShapeOrder({ ...JSON.parse(row.data), type: row.type });
  const reordered = { ...row, data: JSON.stringify({ ...event, type: undefined }) };
  // Decoding drops a field that was added, which the length gives away.
  const isSame = reordered.data.length === row.data.length && nextHash(previousHash, reordered) === row.hash;
  return isSame ? reordered : undefined;
}
