export { FloorGround } from "./floor-ground.ts";
