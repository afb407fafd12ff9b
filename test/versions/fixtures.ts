import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import * as JSONSchema from "effect/JSONSchema";
import { decodeMessage, type Entry, MissionEvent } from "../../libs/mission/events/index.ts";
import { LOGIC_VERSION, upgradeMessage } from "../../libs/mission/state/index.ts";

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

export const fixture = (...path: string[]): string => join(CHECKOUT, "test/fixtures", ...path);

export const readJson = (file: string) => JSON.parse(readFileSync(file, "utf8"));

/** SQLite and the broker write beside what they read, so tests work on a copy. */
export function copyOf(format: number, folder: string): string {
  cpSync(fixture(`format-${format}`), folder, { recursive: true });
  return folder;
}

/** The events' shapes, without the words that a new version of Effect may change. */
export const eventShapes = (): unknown =>
  JSON.parse(
    JSON.stringify(JSONSchema.make(MissionEvent), (key, value) =>
      (key === "title" || key === "description") && typeof value === "string" ? undefined : value,
    ),
  );

/** The last logic that changed a decision in a grid mission. Its fixture has the grid missions for all later ones. */
export const GRID_LOGIC: number = 1;

export const KEPT_LOGICS = [...new Set([GRID_LOGIC, LOGIC_VERSION])];

export const logicFixture = (logic: number): string => fixture(`logic-${logic}.json.br`);

export interface LogicFixture {
  readonly format: number;
  /** Of the decisions in each of the large missions. */
  readonly digests: Readonly<Record<string, string>>;
  /** Whole logs, by name. Each event is its time and its message as it was published. */
  readonly logs: Readonly<Record<string, readonly (readonly [atMs: number, message: object])[]>>;
}

export const readLogicFixture = (logic: number): LogicFixture =>
  JSON.parse(brotliDecompressSync(readFileSync(logicFixture(logic))).toString());

export const entriesIn = (log: LogicFixture["logs"][string]): Entry[] =>
  log.map(([atMs, published], index) => {
    const message = decodeMessage(JSON.stringify(published));
    if (typeof message === "string") throw new Error(`Event ${index + 1} cannot be read: ${message}`);
    return { ...message, seq: index + 1, atMs };
  });

/** The same log, with the present logic named wherever it names `logic`. The audit decides no other's log again. */
export const asOfToday = (entries: readonly Entry[], logic: number): Entry[] =>
  entries.map((entry) => {
    const { event, source } = entry;
    if (event.type === "MissionUpgraded") return { ...entry, ...upgradeMessage(LOGIC_VERSION) };
    if (event.type === "MissionCreated" && event.logic === logic)
      return { ...entry, event: { ...event, logic: LOGIC_VERSION } };
    return { ...entry, source: source.replace(`@${logic}`, `@${LOGIC_VERSION}`) };
  });
