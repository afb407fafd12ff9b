import type { VNode } from "preact";
import { count, duration } from "../../../../libs/core/text/index.ts";
import { hasEnded, type MissionState } from "../../../../libs/mission/state/index.ts";
import {
  floorResultOf,
  formatM2,
  missedM2Of,
  openCells,
  percentOf,
  shareCovered,
  squareMetresOf,
  stageOf,
  summaryOf,
} from "../../../../libs/mission/status/index.ts";
import { clockOf } from "./clock.ts";
import { sceneOf } from "./open-mission.ts";
import type { Player } from "./player.ts";

function outlookOf(state: MissionState, { playback }: Player): string {
  const stage = stageOf(state);
  if (stage === "completed" && state.floor) return "of the known floor";
  if (stage === "completed") {
    const { unreachable } = summaryOf(state);
    return unreachable === 0 ? "all covered" : `${count(unreachable, "cell")} out of reach`;
  }
  if (stage === "returning") return "returning to the starts";
  if (stage === "held") return "waiting to see every robot";
  if (stage !== "covering") return stage;
  const leftMs = playback.timeLeftMs(state, openCells(state));
  if (leftMs === undefined) return "getting under way";
  return `about ${duration(Math.max(1000, leftMs))} ${state.floor ? "left for what is known" : "left"}`;
}

function figuresOf(state: MissionState): [name: string, value: string][] {
  const { covered, holes, moves } = state.counts;
  if (state.floor === undefined)
    return [
      ["Covered", count(covered)],
      ["Holes", count(holes)],
      ["Moves", count(moves)],
    ];
  const m2 = (pixels: number): string => formatM2(squareMetresOf(state.area, pixels));
  if (!hasEnded(state))
    return [
      ["Swept", m2(covered)],
      ["Known, to sweep", m2(openCells(state))],
    ];
  const floor = floorResultOf(state);
  return [
    ["Swept", formatM2(floor.sweptM2)],
    ["Missed", formatM2(missedM2Of(floor))],
  ];
}

export function Progress({ player }: { player: Player }): VNode {
  const { state } = sceneOf(player);
  const percent = percentOf(shareCovered(state));
  const figures = [...figuresOf(state), ["Elapsed", clockOf(state.atMs - state.createdAtMs, Infinity)]];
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
