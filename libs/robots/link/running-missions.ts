import type { MissionState } from "../../mission/state/index.ts";
import { modeOf } from "./command.ts";

/** The running missions, by id. When several name the same robot, it says which one has it. */
export class RunningMissions extends Map<string, MissionState> {
  /** A mission that has seen the robot keeps it. Until one has, it goes to the oldest. */
  holderOf(name: string): string | undefined {
    let best: { id: string; unseen: number; sinceMs: number } | undefined;
    for (const [id, state] of this) {
      const robot = state.robotsByName.get(name);
      if (robot === undefined || modeOf(state, robot) === "end") continue;
      const claim = { id, unseen: robot.step < 0 ? 1 : 0, sinceMs: state.createdAtMs };
      const rank = best && (claim.unseen - best.unseen || claim.sinceMs - best.sinceMs || (id < best.id ? -1 : 1));
      if (rank === undefined || rank < 0) best = claim;
    }
    return best?.id;
  }
}
