export { Noise } from "./noise.ts";
export { type Answer, askSimulator, requestSubject } from "./requests.ts";
export { announceRun, hasLiveRun } from "./runs.ts";
export { giveWorld, headSubject, isWhollySimulated, loadWorld, removeWorld, saveChanges } from "./world-store.ts";
export { type WorldEdits, SimulatorRequest, type World } from "./world.ts";
