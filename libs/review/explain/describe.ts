import { count } from "../../core/text/index.ts";
import type { EventOf, MissionEvent } from "../../mission/events/index.ts";
import { DOUBTS, DROPS, HAND_OVER_REASONS, MOVE_REASONS, FLOOR_MOVE_REASONS } from "./reasons.ts";
import { type Ground, type Wording, wordingOf } from "./wording.ts";

/** Why a route was planned, as the end of a sentence. */
export function purposeOf({ reason, rule }: EventOf<"MovePlanned">, ground?: Ground): string {
  const purpose =
    (ground?.floor && FLOOR_MOVE_REASONS.get(reason)) ?? MOVE_REASONS.get(reason) ?? `for the reason "${reason}"`;
  if (rule === "outside-theorem") return `${purpose}, since none of the paper's rules fits the hole`;
  return rule === undefined ? purpose : `${purpose}, by the paper's rule ${rule}`;
}

export const givingWay = ({ how, to }: EventOf<"RobotGaveWay">): string =>
  how === "aside" ? `aside to let ${to} pass` : `round ${to}`;

function swapped({ swaps }: EventOf<"WorkSwapped">, { place }: Wording): string {
  const takings = swaps.map(({ robot, from, route }) =>
    route.length === 0
      ? `${robot} took the sector of ${from}`
      : `${robot} took the sector of ${from} and its route to ${place(route.at(-1)!)}`,
  );
  return `Robots stood in each other's way, so ${takings.join("; ")}.`;
}

/**
 * An event in plain words. Names stand in it as they are: whoever shows the text must escape it. Without the mission's
 * state as `ground`, it is told as on a grid.
 */
export function describe(event: MissionEvent, ground?: Ground): string {
  const wording = wordingOf(ground);
  const { place, on, way, seen } = wording;
  switch (event.type) {
    case "MissionCreated":
      return `${event.by} created the mission "${event.name}" for ${count(event.robots.length, "robot")}${event.floor ? ` of radius ${event.floor.radiusMetres} m` : ""}, with the strategy ${event.strategy}.`;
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
      return `${event.by} added ${event.robot} ${on(event.start)}.`;
    case "RobotWithdrawn":
      return `${event.by} withdrew ${event.robot}.`;
    case "KeepOutAdded":
      return `${event.by} closed the keep-out zone "${event.zone}", from ${place(event.from)} to ${place(event.to)}.`;
    case "KeepOutLifted":
      return `${event.by} lifted the keep-out zone "${event.zone}".`;
    case "RobotArrived": {
      const arrival = `${event.robot} ${event.step === 0 ? `started ${on(event.cell)}` : `arrived at ${place(event.cell)}`}`;
      return event.scan === undefined ? `${arrival}, with no scan.` : `${arrival} and scanned: ${seen(event.scan)}.`;
    }
    case "RobotScanned":
      return `${event.robot} scanned again from ${place(event.cell)}: ${seen(event.scan)}.`;
    case "RobotHalted":
      return `${event.robot} halted${event.cell ? ` ${on(event.cell)}` : ""}, as it was told to.`;
    case "RobotFlagged":
      return `The place of ${event.robot} came into doubt: ${DOUBTS[event.why]}.`;
    case "RobotLost":
      return `${event.robot} was lost: ${event.why}.`;
    case "RobotLocated":
      return `${event.robot} was located ${on(event.cell)} and scanned: ${seen(event.scan)}.`;
    case "HoleDetected":
      return `${event.by} found a hole at ${place(event.cell)}.`;
    case "HoleCleared":
      return `${event.by} found the hole at ${place(event.cell)} gone.`;
    case "ScanMerged":
      return `The scan of ${event.robot} from ${place(event.cell)} entered the shared map.`;
    case "MovePlanned":
      return `The planner of ${event.robot} chose a route from ${place(event.from)} ${purposeOf(event, ground)}: ${way(event.route, event.from)}.`;
    case "SectorFinished":
      return `${event.robot} had nothing left in its sector that it could reach.`;
    case "MoveDispatched":
      return `Dispatch granted ${event.robot} ${way(event.route)}${event.waitedFor === undefined ? "" : `, after it had waited for ${event.waitedFor}`}.`;
    case "RouteDropped":
      return `Dispatch dropped the route of ${event.robot}: ${DROPS[event.why]}${event.cell ? `, on the leg to ${place(event.cell)}` : ""}.`;
    case "RouteRecalled":
      return `Dispatch told ${event.robot} to halt: ${event.why === "blocked" ? `its granted ${wording.grant} were barred` : "it was out of service"}.`;
    case "WorkSwapped":
      return swapped(event, wording);
    case "RobotGaveWay":
      return `Dispatch sent ${event.robot} ${givingWay(event)}: ${way(event.route)}.`;
    case "SectorsAssigned":
      return "The coordinator gave each robot its sector.";
    case "WorkHandedOver":
      return `The coordinator handed work from ${event.from} to ${event.to}: ${HAND_OVER_REASONS.get(event.why) ?? event.why}.`;
    case "ReturnOrdered":
      return `The work was done, and the robots were sent back to ${wording.starts}.`;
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
