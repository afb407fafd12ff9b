import { BodyRouter } from "../../core/body/index.ts";
import { Router } from "../../core/routing/index.ts";
import { Exchange } from "./fast/exchange.ts";
import { PlaceTable } from "./fast/tour.ts";
import { Flood } from "./flood.ts";
import { DraftBuffers } from "./floor/draft.ts";
import { WayFinder } from "./floor/ways.ts";
import { LookAhead } from "./hilbert/look-ahead.ts";
import { Patches } from "./hilbert/pockets.ts";

/**
 * The working memory that all the planners of one decider share. Much of it is as large as the area, which is too much
 * for each robot to have its own. A planner fills what it needs during a call, and relies on none of it in the next.
 * The large arrays are made on first use, so a strategy pays only for its own.
 */
export class PlannerBuffers {
  readonly router = new Router();
  readonly bodyRouter = new BodyRouter();
  readonly flood = new Flood();
  readonly draft = new DraftBuffers();
  readonly ways = new WayFinder();
  readonly lookAhead = new LookAhead();
  readonly patches = new Patches();
  readonly places = new PlaceTable();
  readonly exchange = new Exchange();
}
