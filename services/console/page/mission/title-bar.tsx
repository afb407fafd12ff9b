import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { count } from "../../../../libs/core/text/index.ts";
import { hasEnded } from "../../../../libs/mission/state/index.ts";
import { orderApplies, statusOfMission } from "../../../../libs/mission/status/index.ts";
import { Icon } from "../frame/icon.tsx";
import { Badge, dateOf } from "../frame/parts.tsx";
import { shortNumber } from "../map/metres.ts";
import { type MissionProps, sceneOf } from "./open-mission.ts";
import { give } from "./orders.ts";

/** It tells of the mission as it is now, whatever moment the map shows. */
export function TitleBar({ mission, player }: MissionProps): VNode {
  const { name, area, strategy, clock, floor } = sceneOf(player).state.created;
  const { state } = player.playback.head;
  const detail = mission.detail.value;
  const isServed = detail === undefined || detail.status !== "unfinished" || detail.live?.served;
  const logged = statusOfMission(state);
  const status = logged === "running" && !isServed ? "unfinished" : logged;
  useEffect(() => {
    document.title = `${name}: ${status}`;
    return () => void (document.title = "hilbert-fleet");
  }, [name, status]);
  const missing = state.robots.filter(({ status }) => status === "lost" || status === "flagged").length;
  const facts = [
    floor
      ? `${shortNumber(area.width * area.cellMetres)} × ${shortNumber(area.height * area.cellMetres)} m`
      : `${area.width}×${area.height} cells of ${shortNumber(area.cellMetres)} m`,
    count(state.robots.length, detail?.live?.simulated ? "simulated robot" : "robot"),
    floor && `body ${shortNumber(2 * floor.radiusMetres)} m, tool ${shortNumber(floor.toolMetres)} m`,
    detail?.live?.simulated === false && "real hardware",
    `${strategy} strategy`,
    clock === "virtual" && "virtual time",
    detail && dateOf(detail.startedAtMs),
    mission.id,
  ];
  return (
    <header class="title-bar">
      <div>
        <h1>{name || mission.id}</h1>
        {mission.link.value === "dropped" ? <span class="badge failed">no connection</span> : <Badge status={status} />}
        {player.mode.value !== "live" && !hasEnded(state) && <span class="badge paused">showing the past</span>}
        {missing > 0 && <span class="badge failed">{count(missing, "robot")} lost or in doubt</span>}
        <p class="quiet">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {mission.canSteer.value && (
        <div class="buttons">
          {/* Two buttons, since another operator's pause must not turn a click on Pause into a resume. */}
          {orderApplies(state, { type: "MissionResumed" }) && (
            <button class="primary" onClick={() => give(mission, { type: "resume" })}>
              <Icon name="play" />
              Resume
            </button>
          )}
          <button
            disabled={!orderApplies(state, { type: "MissionPaused" })}
            onClick={() => give(mission, { type: "pause" })}
          >
            <Icon name="pause" />
            Pause
          </button>
          <button onClick={() => give(mission, { type: "abort" })}>Abort</button>
        </div>
      )}
    </header>
  );
}
