export type { LoadedMap, MapFile } from "./loaded-map.ts";
export { parseMap } from "./parse-map.ts";
export { readMap } from "./read-map.ts";
export { formatMovingAi } from "./text/movingai.ts";
