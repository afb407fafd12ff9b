import { Readable } from "node:stream";
import { setImmediate, setTimeout } from "node:timers/promises";
import { InputError } from "../../../libs/core/input-error/index.ts";
import type { RecordReader } from "../../../libs/storage/record/index.ts";
import type { Records } from "./records.ts";

/** One page of the reader's, and a few milliseconds of work. */
const SLICE_EVENTS = 1000;
const POLL_MS = 100;
const HEAD_MS = 2000;
const FINISH_MS = 1000;

interface Slice {
  readonly text: string;
  readonly seq: number;
  readonly head: number;
  readonly ended: boolean;
}

const named = (name: string, data: object): string => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;

function sliceOf(reader: RecordReader, id: string, after: number): Slice {
  const { events: head, status } = reader.mission(id);
  let [text, seq] = ["", after];
  try {
    for (const entry of after < head ? reader.entries(id, after + 1) : []) {
      text += `id: ${(seq = entry.seq)}\ndata: ${JSON.stringify(entry)}\n\n`;
      if (seq === head || seq === after + SLICE_EVENTS) break;
    }
  } catch (error) {
    // What came before the damage is sent, and the next slice meets it again.
    if (seq === after) throw error;
  }
  if (seq === after && after < head)
    throw new InputError({ source: reader.file, problem: `event ${after + 1} of mission ${id} is missing` });
  return { text, seq, head, ended: status !== "unfinished" };
}

/** Server-sent events, read from the record only as fast as each client takes them. Nothing is queued for a client. */
export class EventStreams {
  open = 0;
  readonly #records: Records;
  readonly #hasLiveMission: () => boolean;
  #finishing = false;
  #restUntilMs = 0;

  constructor(records: Records, hasLiveMission: () => boolean) {
    this.#records = records;
    this.#hasLiveMission = hasLiveMission;
  }

  after(id: string, seq: number): Readable {
    return Readable.from(this.#messages(id, seq), { objectMode: false });
  }

  /** Gives the open streams a moment to reach the record's head, so that a page sees the end of a run. */
  async finish(): Promise<void> {
    this.#finishing = true;
    for (let waitedMs = 0; this.open > 0 && waitedMs < FINISH_MS; waitedMs += 20) await setTimeout(20);
  }

  async *#messages(id: string, after: number): AsyncGenerator<string> {
    this.open++;
    try {
      for (let headAtMs = -Infinity; ;) {
        while (performance.now() < this.#restUntilMs) await setTimeout(this.#restUntilMs - performance.now());
        const [beganMs, isLast] = [performance.now(), this.#finishing];
        const { text, seq, head, ended } = this.#records.read((reader) => sliceOf(reader, id, after));
        // All streams that are catching up share half of this thread's time, however many they are.
        if (seq < head && this.#hasLiveMission()) this.#restUntilMs = 2 * performance.now() - beganMs;
        after = seq;
        if (beganMs - headAtMs >= HEAD_MS) {
          headAtMs = beganMs;
          yield named("head", { events: head });
        }
        if (text !== "") yield text;
        if (seq >= head && ended) yield named("end", { events: head });
        if (seq >= head && (ended || isLast)) return;
        await (seq < head ? setImmediate() : setTimeout(POLL_MS));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield named("fault", { message: error.message });
    } finally {
      this.open--;
    }
  }
}
