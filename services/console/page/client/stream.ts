import type { Entry } from "../../../../libs/mission/events/index.ts";
import { RequestError, missionPath, pause, request } from "./requests.ts";

interface StreamListener {
  /** The last seq that it has. */
  after(): number;
  onHead(events: number): void;
  onEntries(entries: readonly Entry[]): void;
  onDropped(why: string): void;
}

const RETRY_MS = 700;
/** A mission that has only just started may not be in the record yet. */
const TRIES_TO_FIND = 3;
/** The server sends something every two seconds. */
const SILENCE_MS = 7000;

/** Follows a mission to its end, through any number of dropped connections. Rejects if there is no way on. */
export async function followEvents(id: string, listener: StreamListener, stop: AbortSignal): Promise<void> {
  for (let tries = 1; !stop.aborted; tries++) {
    // A browser opens six connections to a server. Streams in hidden tabs must not leave none for "Stop all".
    if (document.hidden)
      await new Promise((shown) => document.addEventListener("visibilitychange", shown, { once: true }));
    const why = stop.aborted ? undefined : await readOnce(id, listener, stop, tries < TRIES_TO_FIND);
    if (why === undefined) return;
    if (document.hidden) continue;
    if (listener.after() > 0 || tries >= TRIES_TO_FIND) listener.onDropped(why);
    await pause(RETRY_MS);
  }
}

/** Gives why it broke off, or nothing at the mission's end. */
async function readOnce(
  id: string,
  listener: StreamListener,
  stop: AbortSignal,
  mayBeNew: boolean,
): Promise<string | undefined> {
  const connection = new AbortController();
  const hangUp = (): void => connection.abort();
  stop.addEventListener("abort", hangUp, { signal: connection.signal });
  document.addEventListener("visibilitychange", hangUp, { signal: connection.signal });
  let watchdog = setTimeout(hangUp, SILENCE_MS);
  try {
    const { body } = await request(missionPath(id, `/events?after=${listener.after()}`), undefined, connection.signal);
    const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = ""; ;) {
      const text = await reader.read().then(
        ({ value }) => value,
        () => undefined,
      );
      if (text === undefined) return "The connection is lost.";
      clearTimeout(watchdog);
      const messages = (rest + text).split("\n\n");
      rest = messages.pop()!;
      if (deliver(messages, listener)) return undefined;
      watchdog = setTimeout(hangUp, SILENCE_MS);
    }
  } catch (error) {
    if (error instanceof RequestError && (error.status !== 404 || mayBeNew)) return error.message;
    throw error;
  } finally {
    clearTimeout(watchdog);
    hangUp();
  }
}

function deliver(messages: readonly string[], listener: StreamListener): boolean {
  const entries: Entry[] = [];
  let [ended, fault] = [false, ""];
  for (const message of messages) {
    const data: unknown = JSON.parse(message.slice(message.indexOf("\ndata: ") + 7));
    if (message.startsWith("id: ")) entries.push(data as Entry);
    else if (message.startsWith("event: head")) listener.onHead((data as { events: number }).events);
    else if (message.startsWith("event: fault")) fault = (data as { message: string }).message;
    else ended ||= message.startsWith("event: end");
  }
  if (entries.length > 0) listener.onEntries(entries);
  if (fault !== "") throw new Error(fault);
  return ended;
}
