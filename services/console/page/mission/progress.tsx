import type { VNode } from "preact";
import { count, duration } from "../../../../libs/core/text/index.ts";
import type { MissionState } from "../../../../libs/mission/state/index.ts";
import { openCells, percentOf, shareCovered, stageOf, summaryOf } from "../../../../libs/mission/status/index.ts";
import { clockOf } from "./clock.ts";
import { sceneOf } from "./open-mission.ts";
import type { Player } from "./player.ts";

function outlookOf(state: MissionState, { playback }: Player): string {
  const stage = stageOf(state);
  if (stage === "completed") {
    const { unreachable } = summaryOf(state);
    return unreachable === 0 ? "all covered" : `${count(unreachable, "cell")} out of reach`;
  }
  if (stage === "returning") return "returning to the starts";
  if (stage === "held") return "waiting to see every robot";
  if (stage !== "covering") return stage;
  const leftMs = playback.timeLeftMs(state, openCells(state));
  return leftMs === undefined ? "getting under way" : `about ${duration(Math.max(1000, leftMs))} left`;
}

export function Progress({ player }: { player: Player }): VNode {
  const { state } = sceneOf(player);
  const { covered, holes, moves } = state.counts;
  const percent = percentOf(shareCovered(state));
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
        <span>{outlookOf(state, player)}</span>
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
