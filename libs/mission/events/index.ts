export { conformsTo } from "./conforms.ts";
export { endsMission, type EventOf, type EventType, MissionEvent } from "./events.ts";
export { Floor } from "./fields.ts";
export { FORMAT_VERSION, READABLE_FORMATS } from "./format.ts";
export { isMissionEvent } from "./is-event.ts";
export { decodeMessage, encodeMessage, type Entry, type Message } from "./message.ts";
export { entryOf, type Row, unhashedRowOf } from "./row.ts";
export { inShapeOrder } from "./stored-form.ts";
