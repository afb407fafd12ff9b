export { DEMO, type Example, EXAMPLES } from "./sample-maps.ts";
