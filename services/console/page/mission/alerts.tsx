import type { VNode } from "preact";
import { count } from "../../../../libs/core/text/index.ts";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { session } from "../client/site.ts";
import { Icon } from "../frame/icon.tsx";
import { type Alert, alertsOf } from "./mission-alerts.ts";
import { type MissionProps, sceneOf, type OpenMission } from "./open-mission.ts";
import { give } from "./orders.ts";

const LISTED = 4;

/** The record is of a mission that is going on, and the page follows it. */
const isFollowing = ({ link, detail }: OpenMission, ended: boolean): boolean =>
  !ended && link.value === "open" && detail.value?.status === "unfinished";

/** A fault between the page and the mission, which the log cannot tell. */
function connectionAlert(mission: OpenMission, ended: boolean): Alert | undefined {
  const { link, detail, isBehind } = mission;
  const alert = (text: string, advice: string, level: Alert["level"] = "alarm"): Alert => ({
    key: "connection",
    level,
    text,
    advice,
  });
  if (link.value instanceof Error) return alert(link.value.message, "What came before is shown. The audit tells more.");
  if (!isFollowing(mission, ended)) return undefined;
  if (session.value?.broker === "offline")
    return alert(
      "The broker is out of reach.",
      "Robots stop at the end of their grants, and no order gets through. Check the broker.",
    );
  if (isBehind.value)
    return alert(
      "This picture is behind the fleet.",
      "The recorder or this browser is not keeping up. Orders still get through.",
    );
  if (detail.value?.live !== undefined) return undefined;
  return alert(
    "The record has no end, and this console cannot steer the mission.",
    "If it was interrupted, hfleet resume finishes it.",
    "note",
  );
}

export function Alerts({ mission, player }: MissionProps): VNode {
  const { playback } = player;
  const ended = hasEnded(playback.head.state);
  const first = connectionAlert(mission, ended);
  const served = !isFollowing(mission, ended) || mission.detail.value?.live?.served !== false;
  const alerts = [...(first ? [first] : []), ...alertsOf(sceneOf(player).state, playback, served)];
  const canAct = mission.canSteer.value && player.mode.value === "live";
  return (
    <section class="alerts" aria-label="Alerts" aria-live="polite">
      {alerts.slice(0, LISTED).map(({ key, level, text, advice, buttons = [] }) => (
        <div key={key} class={`alert ${level}`}>
          <Icon name={level === "note" ? "info" : "warning"} />
          <div>
            <b>{text}</b>
            <p>{advice}</p>
            {canAct &&
              buttons.map(([label, order]) => (
                <button key={label} onClick={() => give(mission, order)}>
                  {label}
                </button>
              ))}
          </div>
        </div>
      ))}
      {alerts.length > LISTED && <p class="quiet">And {count(alerts.length - LISTED)} more: see the robots.</p>}
    </section>
  );
}
