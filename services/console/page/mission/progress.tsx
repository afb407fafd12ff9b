import type { VNode } from "preact";
import { count, duration } from "../../../../libs/core/text/index.ts";
import { hasEnded, type MissionState } from "../../../../libs/mission/state/index.ts";
import { summaryOf } from "../../../../libs/mission/status/index.ts";
import { clockOf } from "./clock.ts";
import type { Player } from "./player.ts";
import { sceneOf } from "./viewing.ts";

function outlookOf(state: MissionState, open: number, { playback }: Player): string {
  if (state.phase === "completed") {
    const { unreachable } = summaryOf(state);
    return unreachable === 0 ? "all covered" : `${count(unreachable, "cell")} out of reach`;
  }
  if (hasEnded(state)) return state.phase;
  if (state.paused) return "paused";
  if (state.phase === "returning") return "returning to the starts";
  const leftMs = playback.timeLeftMs(state, open);
  return leftMs === undefined ? "getting under way" : `about ${duration(Math.max(1000, leftMs))} left`;
}

export function Progress({ player }: { player: Player }): VNode {
  const { state } = sceneOf(player);
  const { covered, holes, moves } = state.counts;
  const open = state.phase === "completed" ? 0 : state.sectors.reduce((sum, sector) => sum + sector.open, 0);
  const percent = Math.floor((100 * covered) / Math.max(1, covered + open));
  const figures = [
    ["Covered", count(covered)],
    ["Holes", count(holes)],
    ["Moves", count(moves)],
    ["Elapsed", clockOf(state.atMs - state.createdAtMs, Infinity)],
  ];
  return (
    <section class="card progress" aria-label="Progress">
      <p>
        <strong>{percent}%</strong>
        <span>{outlookOf(state, open, player)}</span>
      </p>
      <progress aria-label="Share of the known work that is done" max={100} value={percent} />
      <dl>
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
