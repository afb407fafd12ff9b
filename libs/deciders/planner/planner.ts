import { cellAt } from "../../core/grid/index.ts";
import { type Decider, type MissionState, type Robot, sourceAfter } from "../../mission/state/index.ts";
import { type Planner, PlannerBuffers, strategyOf } from "../strategies/index.ts";
import { homePlanner } from "./going-home.ts";

/** How many events of a source the log is known to have. It may know of some that are still ahead of the decider. */
export type PositionOf = (source: string) => number;

/** Answers for each hosted robot that stands without a route: with its next route, or that it has none. */
export function plannerDecider(hosts: (robot: Robot) => boolean, positionOf?: PositionOf): Decider {
  const answers: number[] = [];
  const sources: string[] = [];
  const planners = new Map<Robot, Planner>();
  const buffers = new PlannerBuffers();
  const goHome = homePlanner(buffers);
  const plannerOf = (state: MissionState, robot: Robot): Planner | undefined => {
    if (state.phase === "returning") return goHome;
    const planner = planners.get(robot) ?? strategyOf(state)?.planner(buffers);
    if (planner !== undefined) planners.set(robot, planner);
    return planner;
  };

  return (state, { event: latest }, say) => {
    for (const robot of state.asked) {
      if (!hosts(robot)) continue;
      const source = (sources[robot.index] ??= `planner/${robot.name}`);
      const position = (answers[robot.index] = (answers[robot.index] ?? 0) + 1);
      // What is said for a position that is filled only keeps the count, and is never published.
      const isLogged = positionOf !== undefined && position <= positionOf(sourceAfter(state.upgradedTo, source));
      // A planner takes no notice of other bodies, and would give the same route again.
      const isJammed = latest.type === "RouteDropped" && latest.why === "jammed" && latest.robot === robot.name;
      const plan = isJammed ? undefined : plannerOf(state, robot)?.(state, robot, isLogged);
      if (plan === undefined) {
        say(source, { type: "SectorFinished", robot: robot.name });
        continue;
      }
      const event = {
        type: "MovePlanned",
        robot: robot.name,
        from: cellAt(state.area, robot.cell),
        route: plan.route.map((cell) => cellAt(state.area, cell)),
        reason: plan.reason,
      } as const;
      say(source, plan.rule === undefined ? event : { ...event, rule: plan.rule });
    }
  };
}
