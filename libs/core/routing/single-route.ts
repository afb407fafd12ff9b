import type { Ground, RouteOptions } from "./ground.ts";
import { Router } from "./router.ts";

/** One route, at the cost of new arrays for the whole area. For many routes, keep a `Router`. */
export const routeTo = (ground: Ground, from: number, to: number, options?: RouteOptions): number[] | undefined =>
  new Router().routeTo(ground, from, to, options);
