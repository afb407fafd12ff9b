import { effect, untracked } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { Icon } from "../frame/icon.tsx";
import { Blank } from "../frame/parts.tsx";
import { route, showInAddress } from "../frame/route.ts";
import { wall } from "../frame/wall.ts";
import { Alerts } from "./alerts.tsx";
import { FloorResult } from "./floor-result.tsx";
import { Inspector } from "./inspector.tsx";
import { MissionMap } from "./mission-map.tsx";
import { type MissionProps, sceneOf, OpenMission } from "./open-mission.ts";
import { Progress } from "./progress.tsx";
import { AuditCard, Exports } from "./record.tsx";
import { Robots, Zones } from "./robots.tsx";
import { Timeline } from "./timeline.tsx";
import { TitleBar } from "./title-bar.tsx";

export function MissionPage({ id }: { id: string }): VNode {
  const mission = useMemo(() => new OpenMission(id), []);
  useEffect(() => () => mission.close(), []);
  const [player, link] = [mission.player.value, mission.link.value];
  if (player !== undefined) return <Mission mission={mission} player={player} />;
  if (link instanceof Error)
    return (
      <Blank title="This mission cannot be shown" failed>
        <p>{link.message}</p>
        <a class="button" href="#missions">
          See all missions
        </a>
      </Blank>
    );
  return (
    <main class="blank loading">
      <p>{link === "dropped" ? `${mission.whyDropped} Trying again…` : "Reading the mission's log…"}</p>
      <progress aria-label="Loaded" max={100} value={mission.loadedPercent.value} />
    </main>
  );
}

/** Browsers limit how often the address may change. */
const SETTLE_MS = 150;

/** The player follows the address, and the address follows the player. */
function useAddress({ mission, player }: MissionProps): void {
  useLayoutEffect(
    () =>
      effect(() => {
        const at = route.value;
        const seq = at.page === "mission" ? at.seq : undefined;
        untracked(() => {
          if (seq === undefined) player.goLive();
          else if (seq !== player.seq || player.mode.value !== "still") player.seek(seq);
        });
      }),
    [],
  );
  useLayoutEffect(
    () =>
      effect(() => {
        const mode = player.mode.value;
        if (mode === "playing" || (mode === "live" && route.peek().page === "latest")) return;
        const seq = mode === "live" ? undefined : sceneOf(player).state.seq;
        const timer = setTimeout(() => showInAddress(mission.id, seq), SETTLE_MS);
        return () => clearTimeout(timer);
      }),
    [],
  );
}

function Mission(props: MissionProps): VNode {
  const { mission, player } = props;
  const [question, isDropped] = [mission.selected.value, mission.link.value === "dropped"];
  useAddress(props);
  return (
    <main class={`mission ${isDropped ? "stale" : ""} ${player.mode.value === "live" ? wall.value : ""}`}>
      <TitleBar {...props} />
      <MissionMap {...props} />
      <Timeline player={player} />
      <aside>
        {isDropped && (
          <div class="alert alarm" role="alert">
            <Icon name="warning" />
            <div>
              <b>The connection is lost, so this picture is out of date.</b>
              <p>The fleet may be going on. The page keeps trying, and will miss no event.</p>
            </div>
          </div>
        )}
        <Progress player={player} />
        <Alerts {...props} />
        {question && <Inspector key={JSON.stringify(question)} {...props} question={question} />}
        <FloorResult player={player} />
        <Robots {...props} />
        <Zones {...props} />
        {!wall.value && <AuditCard {...props} />}
        {!wall.value && <Exports id={mission.id} isFloor={player.scene.state.floor !== undefined} />}
      </aside>
    </main>
  );
}
