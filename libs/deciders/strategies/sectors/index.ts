export { assignSectors } from "./assign.ts";
