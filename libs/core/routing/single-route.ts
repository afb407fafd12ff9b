import type { RouteMap, RouteOptions } from "./route-map.ts";
import { Router } from "./router.ts";

/** One route, at the cost of new arrays for the whole area. For many routes, keep a `Router`. */
export const routeTo = (
  map: RouteMap,
  from: number,
  to: number,
  { toll }: { toll: RouteOptions["extraCost"] },
): number[] | undefined => new Router().routeTo(map, from, to, { extraCost: toll });
