import { withdrawalOf } from "../../../../libs/mission/status/index.ts";
import type { MissionOrder } from "../../api/shapes.ts";
import { confirmFirst } from "../frame/confirm.tsx";
import { notify } from "../frame/notices.tsx";
import type { OpenMission } from "./open-mission.ts";

/** Asks first where the order cannot be undone. */
export function give(mission: OpenMission, order: MissionOrder): void {
  const act = (): unknown => mission.order(order);
  if (order.type === "abort")
    confirmFirst({
      title: "Abort this mission?",
      text: "Its robots halt, and it cannot be resumed. The record is kept.",
      verb: "Abort",
      act,
    });
  else if (order.type === "withdraw")
    confirmFirst({
      title: `Withdraw ${order.robot}?`,
      text: warningOfWithdrawal(mission, order.robot),
      verb: "Withdraw",
      act,
    });
  else act();
}

function warningOfWithdrawal({ player }: OpenMission, name: string): string {
  const robot = player.value?.playback.head.state.robotsByName.get(name);
  return robot && withdrawalOf(robot).removeFirst
    ? "Take it out of the area first. The fleet does not know where it is, and the others will drive as if it were gone."
    : "It halts, and leaves the mission for good. The others take its work.";
}

export function kill(mission: OpenMission, robot: string): void {
  confirmFirst({
    title: `Kill ${robot}?`,
    text: "The simulated robot stops dead, and is never heard again.",
    verb: "Kill",
    act: async () =>
      (await mission.changeWorld({ type: "kill", robot })) &&
      notify(`${robot} is dead. The fleet will notice its silence in a few seconds.`),
  });
}
