import { type Cell, cellAt } from "../../../core/grid/index.ts";
import type { MissionEvent } from "../../../mission/events/index.ts";
import type { MissionState } from "../../../mission/state/index.ts";
import type { Mover } from "../mover.ts";
import type { Manoeuvre } from "./manoeuvre.ts";

/** What the log is told of a manoeuvre, once its robots have their new routes. `passed` stood in the leader's way. */
export function eventsOf({ area }: MissionState, manoeuvre: Manoeuvre, passed: Mover): MissionEvent[] {
  const { leader, driver, goesRound, sequels } = manoeuvre;
  const told = ({ robot, route }: Mover): { robot: string; route: Cell[] } => ({
    robot: robot.name,
    route: route.map((cell) => cellAt(area, cell)).reverse(),
  });
  const events: MissionEvent[] = [];
  if (driver !== leader) {
    const swaps = [
      { ...told(leader), from: driver.robot.name },
      { ...told(driver), from: leader.robot.name },
    ];
    events.push({ type: "WorkSwapped", swaps });
  } else if (leader.route.length === 0) {
    // It stands at the end of a route that would only have led it round in a loop.
    events.push({ type: "RouteDropped", robot: leader.robot.name, why: "covered" });
  } else if (goesRound) events.push({ type: "RobotGaveWay", ...told(leader), to: passed.robot.name, how: "round" });
  for (const mover of sequels.keys())
    if (mover !== leader && mover !== driver)
      events.push({ type: "RobotGaveWay", ...told(mover), to: driver.robot.name, how: "aside" });
  return events;
}
