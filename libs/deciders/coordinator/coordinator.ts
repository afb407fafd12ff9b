import type { EventType, MissionEvent } from "../../mission/events/index.ts";
import {
  authorOf,
  Barrier,
  type Decider,
  inService,
  type MissionState,
  type Robot,
} from "../../mission/state/index.ts";
import { type HandOver, hasHiddenWork, strategyOf } from "../strategies/index.ts";
import { whyJammed } from "./jammed.ts";

/** After any of these there may be work for an idle robot, or the mission may be over. */
const REVIEW_AFTER: ReadonlySet<EventType> = new Set([
  "SectorFinished",
  "RobotHalted",
  "RobotFlagged",
  "RobotLost",
  "RobotStopped",
  "RobotWithdrawn",
  "MissionUpgraded",
]);

/** Work is shared out again whenever the fleet has made this many moves for each robot. */
const REVIEW_MOVES_PER_ROBOT = 2;

/** Gives out the sectors, moves work to idle robots, and ends the mission. */
export function coordinatorDecider(): Decider {
  let shareWork: ((state: MissionState) => readonly HandOver[]) | undefined;
  // One round of decisions is in flight at a time, so that the next is made on a state that shows it.
  let inFlight = 0;
  let reviewedAtMoves = 0;
  let hasJammed = false;

  const review = (state: MissionState): readonly MissionEvent[] => {
    const strategy = strategyOf(state);
    if (strategy === undefined)
      return [{ type: "MissionFailed", why: `there is no strategy "${state.created.strategy}"` }];
    if (state.phase === "started") return [{ type: "SectorsAssigned", sectors: strategy.assignSectors(state) }];
    reviewedAtMoves = state.counts.moves;
    if (state.robots.every(isGone)) return [{ type: "MissionFailed", why: whyAllGone(state) }];
    if (state.phase === "covering") {
      const handOvers = (shareWork ??= strategy.workSharer())(state);
      if (handOvers.length > 0) return handOvers.map((handOver) => ({ type: "WorkHandedOver", ...handOver }));
    }
    if (!isAtRest(state)) return [];
    const why = hasJammed && state.phase === "covering" ? state.floor && whyJammed(state, state.floor) : undefined;
    if (why !== undefined) return [{ type: "MissionFailed", why }];
    return [{ type: state.phase === "covering" && state.created.returnToStart ? "ReturnOrdered" : "MissionCompleted" }];
  };

  const isDue = ({ phase, counts, robots }: MissionState, type: EventType): boolean =>
    phase === "covering" || phase === "returning"
      ? REVIEW_AFTER.has(type) ||
        authorOf(type) === "coordinator" ||
        counts.moves - reviewedAtMoves >= REVIEW_MOVES_PER_ROBOT * robots.length
      : phase === "started";

  return (state, { event }, say) => {
    const { type } = event;
    hasJammed ||= event.type === "RouteDropped" && event.why === "jammed";
    if (authorOf(type) === "coordinator") inFlight--;
    if (inFlight > 0 || !isDue(state, type)) return;
    const events = review(state);
    inFlight = events.length;
    for (const decision of events) say("coordinator", decision);
  };
}

const isGone = ({ status }: Robot): boolean => status === "lost" || status === "withdrawn";

function whyAllGone({ robots }: MissionState): string {
  const fates = robots.slice(0, 8).map(({ name, lostWhy }) => `${name}: ${lostWhy ?? "withdrawn"}`);
  return `no robot is left (${fates.join("; ")}${robots.length > fates.length ? "; …" : ""})`;
}

/** Whether no robot has, or may yet have, anything to do. */
function isAtRest(state: MissionState): boolean {
  let anyStopped = false;
  for (const robot of state.robots) {
    if (inService(robot) ? !robot.idle : robot.status === "flagged" || robot.status === "locating") return false;
    if (robot.recalled && robot.lostWhy === undefined) return false;
    anyStopped ||= robot.stopped && !isGone(robot);
  }
  if (!anyStopped) return true;
  return state.phase === "covering" && !(state.floor ? hasHiddenWork(state, state.floor) : hasSeenWork(state));
}

/** Whether a cell is sensed free and not covered. An operator's stop must not end a mission that has such work left. */
const hasSeenWork = ({ sensed, covered, barriers }: MissionState): boolean =>
  sensed.some((seen, cell) => seen === 1 && covered[cell] === 0 && (barriers[cell]! & ~Barrier.wreck) === 0);
