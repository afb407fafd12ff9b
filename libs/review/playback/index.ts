export { Course, type Place } from "./course.ts";
export { Inquiry } from "./inquiry.ts";
export { type MarkKind, Playback } from "./playback.ts";
export type { Scene } from "./scene.ts";
