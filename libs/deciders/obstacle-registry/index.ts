export { registryDecider } from "./registry.ts";
