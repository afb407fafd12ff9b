export { type PathRecord, pathRecorder } from "./path.ts";
