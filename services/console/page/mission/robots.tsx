import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { type Cell, indexOf } from "../../../../libs/core/grid/index.ts";
import { count } from "../../../../libs/core/text/index.ts";
import { inService, type MissionState, type Robot } from "../../../../libs/mission/state/index.ts";
import {
  activityOf,
  formatM2,
  formatPlace,
  shareCoveredBy,
  squareMetresOf,
  stageOf,
} from "../../../../libs/mission/status/index.ts";
import { Card } from "../frame/parts.tsx";
import { colourOf, palette } from "../map/palette.ts";
import { type MissionProps, sceneOf } from "./open-mission.ts";

const LISTED = 12;

function wordsOf(state: MissionState, robot: Robot): string {
  const activity = activityOf(state, robot);
  if (activity === "flagged") return "in doubt";
  if (activity === "ended") return state.phase === "completed" ? "done" : "halted";
  if (activity !== "moving" && activity !== "waiting") return activity;
  // A robot waits for an instant between two routes. One word for both keeps the list from flickering.
  return stageOf(state) === "returning" ? "returning" : "working";
}

export function Robots({ mission, player }: MissionProps): VNode {
  const { state } = sceneOf(player);
  const showsAll = useSignal(false);
  const selected = mission.selected.value;
  const [working, troubled] = [state.robots.filter(inService), state.robots.filter((robot) => !inService(robot))];
  const isLong = state.robots.length > LISTED;
  const listed = isLong ? [...troubled, ...working].slice(0, showsAll.value ? undefined : LISTED) : state.robots;
  return (
    <Card
      title="Robots"
      extra={<span class="quiet">{`${count(working.length)} of ${count(state.robots.length)} in service`}</span>}
    >
      <ul class="robots">
        {listed.map((robot) => {
          const { name, index, firstVisits } = robot;
          const done = shareCoveredBy(state, robot) ?? 0;
          return (
            <li key={name}>
              <button
                class="plain"
                aria-pressed={selected !== undefined && "robot" in selected && selected.robot === name}
                style={{ "--robot": colourOf(palette.value, index), "--done": `${Math.round(100 * done)}%` }}
                onClick={() => (mission.selected.value = { robot: name })}
              >
                <i />
                <b>{name}</b>
                <span class={inService(robot) ? "quiet" : "wrong"}>{wordsOf(state, robot)}</span>
                <span class="bar" />
                <span class="number">
                  {state.floor ? formatM2(squareMetresOf(state.area, firstVisits)) : count(firstVisits, "cell")}
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      {isLong && (
        <button class="plain" onClick={() => (showsAll.value = !showsAll.value)}>
          {showsAll.value ? "Show fewer" : `Show all ${count(state.robots.length)}`}
        </button>
      )}
    </Card>
  );
}

export function Zones({ mission, player }: MissionProps): VNode | null {
  const { state } = sceneOf(player);
  const zones = [...state.keepOuts.values()];
  const placeOf = (cell: Cell): string => formatPlace(state, indexOf(state.area, cell));
  if (zones.length === 0) return null;
  return (
    <Card title="Keep-out zones">
      <ul class="zones">
        {zones.map(({ zone, from, to }) => (
          <li key={zone}>
            <b>{zone}</b>
            <span class="quiet">{`${placeOf(from)} to ${placeOf(to)}`}</span>
            {mission.canSteer.value && player.mode.value === "live" && (
              <button aria-label={`Lift ${zone}`} onClick={() => mission.order({ type: "lift", zone })}>
                Lift
              </button>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
