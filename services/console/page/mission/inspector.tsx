import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { formatCell } from "../../../../libs/core/grid/index.ts";
import { type Order, orderApplies } from "../../../../libs/mission/status/index.ts";
import type { Explanation, Question } from "../../../../libs/review/explain/index.ts";
import { Inquiry } from "../../../../libs/review/playback/index.ts";
import { IconButton } from "../frame/icon.tsx";
import { Card } from "../frame/parts.tsx";
import { clockOf } from "./clock.ts";
import { give, kill } from "./orders.ts";
import { type MissionProps, sceneOf } from "./viewing.ts";

const SLICE_EVENTS = 10_000;

export function Inspector({ viewing, player, question }: MissionProps & { question: Question }): VNode {
  const { seq } = sceneOf(player).state;
  const inquiry = useMemo(() => new Inquiry(player.playback.entries, question), []);
  const answer = useSignal<Explanation | string>("Reading the log…");
  useEffect(() => {
    const read = (): void => {
      try {
        const explanation = inquiry.towards(seq, SLICE_EVENTS);
        if (explanation === undefined) timer = setTimeout(read);
        answer.value = explanation ?? "Reading the log…";
      } catch (error) {
        answer.value = (error as Error).message;
      }
    };
    let timer = setTimeout(read);
    return () => clearTimeout(timer);
  }, [seq]);

  const title = "robot" in question ? `Robot ${question.robot}` : `Cell ${formatCell(question.cell)}`;
  const found = answer.value;
  return (
    <Card
      title={title}
      extra={<IconButton icon="close" label="Close" onClick={() => (viewing.selected.value = undefined)} />}
    >
      {"robot" in question && <RobotOrders viewing={viewing} player={player} robot={question.robot} />}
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

function RobotOrders({ viewing, player, robot }: MissionProps & { robot: string }): VNode | null {
  const { state } = sceneOf(player);
  const applies = (type: Order["type"]): boolean => orderApplies(state, { type, robot });
  if (!viewing.canSteer.value || player.mode.value !== "live" || !applies("RobotWithdrawn")) return null;
  return (
    <div class="buttons">
      <button disabled={!applies("RobotStopped")} onClick={() => give(viewing, { type: "stop", robot })}>
        Stop
      </button>
      <button disabled={!applies("RobotReleased")} onClick={() => give(viewing, { type: "release", robot })}>
        Release
      </button>
      <button onClick={() => give(viewing, { type: "withdraw", robot })}>Withdraw</button>
      {viewing.canChangeWorld.value && <button onClick={() => kill(viewing, robot)}>Kill</button>}
    </div>
  );
}
