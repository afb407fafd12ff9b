import { type Cell, formatCell } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import { DOUBTS, DROPS, HAND_OVER_REASONS, MOVE_REASONS } from "./reasons.ts";

const COMPASS = ["east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"];
const LISTED_CELLS = 4;

const listed = (words: readonly string[]): string =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;

function seen(scan: string): string {
  const where = (symbol: string): string[] => COMPASS.filter((_, direction) => scan[direction] === symbol);
  const parts = [
    ...(scan.includes("#") ? [`blocked to the ${listed(where("#"))}`] : []),
    ...(scan.includes("?") ? [`not seen to the ${listed(where("?"))}`] : []),
  ];
  return parts.join("; ") || "free all round";
}

const way = (route: readonly Cell[]): string =>
  route.length <= LISTED_CELLS
    ? route.map(formatCell).join(" ")
    : `${formatCell(route[0]!)} … ${formatCell(route.at(-1)!)}, ${count(route.length, "move")}`;

/** Why a route was planned, as the end of a sentence. */
export function purposeOf({ reason, rule }: EventOf<"MovePlanned">): string {
  const purpose = MOVE_REASONS.get(reason) ?? `for the reason "${reason}"`;
  if (rule === "outside-theorem") return `${purpose}, since none of the paper's rules fits the hole`;
  return rule === undefined ? purpose : `${purpose}, by the paper's rule ${rule}`;
}

function swapped({ swaps }: EventOf<"WorkSwapped">): string {
  const takings = swaps.map(({ robot, from, route }) =>
    route.length === 0
      ? `${robot} took the sector of ${from}`
      : `${robot} took the sector of ${from} and its route to ${formatCell(route.at(-1)!)}`,
  );
  return `Robots stood in each other's way, so ${takings.join("; ")}.`;
}

/** An event in plain words. Names stand in it as they are: whoever shows the text must escape it. */
export function describe(event: MissionEvent): string {
  switch (event.type) {
    case "MissionCreated":
      return `${event.by} created the mission "${event.name}" for ${count(event.robots.length, "robot")}, with the strategy ${event.strategy}.`;
    case "PriorMapGiven":
      return "The fleet was given a prior map.";
    case "MissionStarted":
      return "The mission started.";
    case "MissionPaused":
      return `${event.by} paused the mission.`;
    case "MissionResumed":
      return `${event.by} resumed the mission.`;
    case "MissionAborted":
      return `${event.by} aborted the mission.`;
    case "RobotStopped":
      return `${event.by} stopped ${event.robot}.`;
    case "RobotReleased":
      return `${event.by} released ${event.robot}.`;
    case "RobotAdded":
      return `${event.by} added ${event.robot} on ${formatCell(event.start)}.`;
    case "RobotWithdrawn":
      return `${event.by} withdrew ${event.robot}.`;
    case "KeepOutAdded":
      return `${event.by} closed the keep-out zone "${event.zone}", from ${formatCell(event.from)} to ${formatCell(event.to)}.`;
    case "KeepOutLifted":
      return `${event.by} lifted the keep-out zone "${event.zone}".`;
    case "RobotArrived": {
      const arrival = `${event.robot} ${event.step === 0 ? "started on" : "arrived at"} ${formatCell(event.cell)}`;
      return event.scan === undefined ? `${arrival}, with no scan.` : `${arrival} and scanned: ${seen(event.scan)}.`;
    }
    case "RobotScanned":
      return `${event.robot} scanned again from ${formatCell(event.cell)}: ${seen(event.scan)}.`;
    case "RobotHalted":
      return `${event.robot} halted, as it was told to.`;
    case "RobotFlagged":
      return `The place of ${event.robot} came into doubt: ${DOUBTS[event.why]}.`;
    case "RobotLost":
      return `${event.robot} was lost: ${event.why}.`;
    case "RobotLocated":
      return `${event.robot} was located on ${formatCell(event.cell)} and scanned: ${seen(event.scan)}.`;
    case "HoleDetected":
      return `${event.by} found a hole at ${formatCell(event.cell)}.`;
    case "HoleCleared":
      return `${event.by} found the hole at ${formatCell(event.cell)} gone.`;
    case "ScanMerged":
      return `The scan of ${event.robot} from ${formatCell(event.cell)} entered the shared map.`;
    case "MovePlanned":
      return `The planner of ${event.robot} chose a route from ${formatCell(event.from)} ${purposeOf(event)}: ${way(event.route)}.`;
    case "SectorFinished":
      return `${event.robot} had nothing left in its sector that it could reach.`;
    case "MoveDispatched":
      return `Dispatch granted ${event.robot} ${way(event.route)}${event.waitedFor === undefined ? "" : `, after it had waited for ${event.waitedFor}`}.`;
    case "RouteDropped":
      return `Dispatch dropped the route of ${event.robot}: ${DROPS[event.why]}.`;
    case "RouteRecalled":
      return `Dispatch told ${event.robot} to halt: ${event.why === "blocked" ? "its granted cells were barred" : "it was out of service"}.`;
    case "WorkSwapped":
      return swapped(event);
    case "SectorsAssigned":
      return "The coordinator gave each robot its sector.";
    case "WorkHandedOver":
      return `The coordinator handed work from ${event.from} to ${event.to}: ${HAND_OVER_REASONS.get(event.why) ?? event.why}.`;
    case "ReturnOrdered":
      return "The work was done, and the robots were sent back to the start cells.";
    case "MissionCompleted":
      return "The mission was complete.";
    case "MissionFailed":
      return `The mission failed: ${event.why}.`;
    case "LogRestored":
      return "The log was rebuilt from the record, and every robot had to be located again.";
    case "MissionUpgraded":
      return `A newer hfleet took the mission over, with logic ${event.logic}. Every route was planned again.`;
  }
}
