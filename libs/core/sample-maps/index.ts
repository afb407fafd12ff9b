export { furnishedOffice, type SampleFloor } from "./furnished-office.ts";
export { DEMO, type Example, EXAMPLES } from "./sample-maps.ts";
