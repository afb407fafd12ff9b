import { logicOf, upgradeMessage } from "../../libs/mission/state/index.ts";
import type { HostedMission, MissionHandler } from "../../libs/nats/service-host/index.ts";
import { BEAT_MS, beatSubject } from "../../libs/robots/link/index.ts";

/** Two seconds. They are counted in ticks, so that a process that was frozen still listens for that long. */
const QUIET_TICKS = 8;

/**
 * Takes a mission over from older logic, once no older dispatch commands its robots. The first release cannot read
 * `MissionUpgraded`, so its dispatch would go on granting cells beside this one.
 */
export function takeOver(mission: HostedMission): Required<Pick<MissionHandler, "onCaughtUp" | "close">> {
  const { clock, pubSub, logic } = mission;
  const isOlder = (): boolean => mission.state !== undefined && logicOf(mission.state) < logic;
  let stops: (() => void)[] = [];
  let quietTicks = 0;
  let hasWarned = false;

  const close = (): void => stops.splice(0).forEach((stop) => stop());
  const onBeat = (): void => {
    quietTicks = 0;
    if (hasWarned || !isOlder()) return;
    hasWarned = true;
    mission.log("warning", "An older dispatch commands this mission. Stop it, and this one takes the mission over");
  };
  const onTick = (): void => {
    if (!isOlder()) return close();
    if (!mission.caughtUp || ++quietTicks < QUIET_TICKS) return;
    close();
    mission.log("info", `Taking the mission over, with logic ${logic}`);
    mission.publish(upgradeMessage(logic));
  };

  return {
    onCaughtUp() {
      // No beat could be heard while the broker was out of reach.
      quietTicks = 0;
      if (stops.length === 0 && isOlder())
        stops = [pubSub.subscribe(beatSubject(mission.mission), onBeat), clock.every(BEAT_MS, onTick)];
    },
    close,
  };
}
