export { firstHash, nextHash, rowOf } from "./chain.ts";
export { databaseIn } from "./database.ts";
export { RecordConflict, StoreUnavailable } from "./errors.ts";
export { openReader, openWriter } from "./open.ts";
export type { RecordedMission, RecordReader, SetAsideRow } from "./reader.ts";
export type { RecordWriter } from "./writer.ts";
