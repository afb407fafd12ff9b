export { conformsTo } from "./conforms.ts";
export { endsMission, type EventOf, type EventType, MissionEvent } from "./events.ts";
export { isMissionEvent } from "./is-event.ts";
export { decodeMessage, encodeMessage, type Entry, FORMAT_VERSION, type Message } from "./message.ts";
export type { Row } from "./row.ts";
