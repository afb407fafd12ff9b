export type { LoadedMap, MapFile, MapOptions } from "./loaded-map.ts";
export { parseMap } from "./parse-map.ts";
export { readMap } from "./read-map.ts";
export { formatMovingAi } from "./text/movingai.ts";
