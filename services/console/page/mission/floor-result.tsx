import type { VNode } from "preact";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { floorLines, floorResultOf } from "../../../../libs/mission/status/index.ts";
import { Card } from "../frame/parts.tsx";
import { sceneOf } from "./open-mission.ts";
import type { Player } from "./player.ts";

/** What a floor mission swept and missed, once it has ended. */
export function FloorResult({ player }: { player: Player }): VNode | null {
  const { state } = sceneOf(player);
  if (state.floor === undefined || !hasEnded(state)) return null;
  return (
    <Card title="Result">
      <dl class="result">
        {floorLines(floorResultOf(state)).flatMap(([label, text]) => [
          label && <dt key={label}>{label}</dt>,
          <dd key={text}>{text}</dd>,
        ])}
      </dl>
    </Card>
  );
}
