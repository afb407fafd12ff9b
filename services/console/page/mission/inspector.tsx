import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { indexOf } from "../../../../libs/core/grid/index.ts";
import { formatPlace, type Order, orderApplies } from "../../../../libs/mission/status/index.ts";
import type { Explanation, Question } from "../../../../libs/review/explain/index.ts";
import { StepwiseExplainer } from "../../../../libs/review/playback/index.ts";
import { IconButton } from "../frame/icon.tsx";
import { Card } from "../frame/parts.tsx";
import { clockOf } from "./clock.ts";
import { type MissionProps, sceneOf } from "./open-mission.ts";
import { give, kill } from "./orders.ts";

/** An event of a floor mission may change thousands of pixels. */
const SLICE_EVENTS = { grid: 10_000, floor: 1000 };

export function Inspector({ mission, player, question }: MissionProps & { question: Question }): VNode {
  const { state } = sceneOf(player);
  const { seq, floor, area } = state;
  const explainer = useMemo(() => new StepwiseExplainer(player.playback.entries, question), []);
  const answer = useSignal<Explanation | string>("Reading the log…");
  useEffect(() => {
    const read = (): void => {
      try {
        const explanation = explainer.towards(seq, SLICE_EVENTS[floor ? "floor" : "grid"]);
        if (explanation === undefined) timer = setTimeout(read);
        answer.value = explanation ?? "Reading the log…";
      } catch (error) {
        answer.value = (error as Error).message;
      }
    };
    let timer = setTimeout(read);
    return () => clearTimeout(timer);
  }, [seq]);

  const title =
    "robot" in question
      ? `Robot ${question.robot}`
      : `${floor ? "Place" : "Cell"} ${formatPlace(state, indexOf(area, question.cell))}`;
  const found = answer.value;
  return (
    <Card
      title={title}
      extra={<IconButton icon="close" label="Close" onClick={() => (mission.selected.value = undefined)} />}
    >
      {"robot" in question && <RobotOrders mission={mission} player={player} robot={question.robot} />}
      <div class="answer">
        <p>{typeof found === "string" ? found : found.summary}</p>
        <ol class="steps">
          {(typeof found === "string" ? [] : found.steps).map(({ seq, seconds, text }) => (
            <li key={seq}>
              <button class="plain" title={`Go to event ${seq}`} onClick={() => player.seek(seq)}>
                <span class="quiet">{clockOf(1000 * seconds, player.endMs - player.startMs)}</span>
                <span>{text}</span>
              </button>
            </li>
          ))}
        </ol>
      </div>
    </Card>
  );
}

function RobotOrders({ mission, player, robot }: MissionProps & { robot: string }): VNode | null {
  const { state } = sceneOf(player);
  const applies = (type: Order["type"]): boolean => orderApplies(state, { type, robot });
  if (!mission.canSteer.value || player.mode.value !== "live" || !applies("RobotWithdrawn")) return null;
  return (
    <div class="buttons even">
      <button disabled={!applies("RobotStopped")} onClick={() => give(mission, { type: "stop", robot })}>
        Stop
      </button>
      <button disabled={!applies("RobotReleased")} onClick={() => give(mission, { type: "release", robot })}>
        Release
      </button>
      <button onClick={() => give(mission, { type: "withdraw", robot })}>Withdraw</button>
      {mission.canChangeWorld.value && <button onClick={() => kill(mission, robot)}>Kill</button>}
    </div>
  );
}
