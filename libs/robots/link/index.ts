export { commandNumber, commandOf, type LinkedMission, modeOf } from "./command.ts";
export { CommandGate } from "./gate.ts";
export { type Command, decodeCommand, decodeReport, LINK_LIMITS, type Report, type Waypoint } from "./messages.ts";
export { Roster } from "./roster.ts";
export { CommandSchedule } from "./schedule.ts";
export { BEAT_MS, beatSubject, commandSubject, reportSubject, tokenOf } from "./subjects.ts";
