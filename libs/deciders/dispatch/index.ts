export { dispatchDecider } from "./dispatch.ts";
