export { coordinatorDecider } from "./coordinator.ts";
