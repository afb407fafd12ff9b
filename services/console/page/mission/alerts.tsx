import type { VNode } from "preact";
import { count } from "../../../../libs/core/text/index.ts";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { session } from "../client/site.ts";
import { Icon } from "../frame/icon.tsx";
import { type Concern, concernsOf } from "./concerns.ts";
import { give } from "./orders.ts";
import { type MissionProps, sceneOf, type Viewing } from "./viewing.ts";

const LISTED = 4;

/** What the log cannot tell. */
function outsideConcern({ link, detail, isBehind }: Viewing, ended: boolean): Concern[] {
  const concern = (text: string, advice: string, grade: Concern["grade"] = "alarm"): Concern[] => [
    { key: "outside", grade, text, advice },
  ];
  if (link.value instanceof Error)
    return concern(link.value.message, "What came before is shown. The audit tells more.");
  if (ended || link.value !== "open" || detail.value?.status !== "unfinished") return [];
  if (session.value?.broker === "offline")
    return concern(
      "The broker is out of reach.",
      "Robots stop at the end of their grants, and no order gets through. Check the broker.",
    );
  if (isBehind.value)
    return concern(
      "This picture is behind the fleet.",
      "The recorder or this browser is not keeping up. Orders still get through.",
    );
  if (detail.value.live?.served === false)
    return concern("No service is commanding the robots.", "Start hfleet serve, or the dispatch service.");
  if (detail.value.live !== undefined) return [];
  return concern(
    "The record has no end, and this console cannot steer the mission.",
    "If it was interrupted, hfleet resume finishes it.",
    "note",
  );
}

export function Alerts({ viewing, player }: MissionProps): VNode {
  const { playback } = player;
  const concerns = [
    ...outsideConcern(viewing, hasEnded(playback.head.state)),
    ...concernsOf(sceneOf(player).state, playback),
  ];
  const canAct = viewing.canSteer.value && player.mode.value === "live";
  return (
    <section class="alerts" aria-label="Alerts" aria-live="polite">
      {concerns.slice(0, LISTED).map(({ key, grade, text, advice, remedy }) => (
        <div key={key} class={`alert ${grade}`}>
          <Icon name={grade === "note" ? "info" : "warning"} />
          <div>
            <b>{text}</b>
            <p>{advice}</p>
            {canAct && remedy && <button onClick={() => give(viewing, remedy[1])}>{remedy[0]}</button>}
          </div>
        </div>
      ))}
      {concerns.length > LISTED && <p class="quiet">And {count(concerns.length - LISTED)} more: see the robots.</p>}
    </section>
  );
}
