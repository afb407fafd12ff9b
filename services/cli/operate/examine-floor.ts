import type { NatsConnection } from "@nats-io/transport-node";
import { centreOf } from "../../../libs/core/grid/index.ts";
import { type CheckedMission, formatPoint } from "../../../libs/mission/opening/index.ts";
import { type DoctorFinding, type Fleet, whyNotOnFloor } from "../../../libs/storage/fleet-file/index.ts";
import { connectionOf, type Examined, REPORTS_LATER } from "./examine.ts";

/** The robots that can drive a floor mission report no pose before it, so the mission has checked their starts. */
export async function examineFloor(
  fleet: Fleet,
  { spec }: CheckedMission,
  nats: NatsConnection | undefined,
): Promise<Examined[]> {
  return Promise.all(
    fleet.robots.map(async (robot, index): Promise<Examined> => {
      const { name, protocol } = robot;
      const why = whyNotOnFloor(robot);
      const examined = { name, protocol, pose: undefined };
      if (why) return { ...examined, cell: undefined, findings: [{ level: "error", text: `It ${why}.` }] };
      const cell = spec.robots[index]!.start;
      const text = `It starts at ${formatPoint(centreOf(spec.area, cell))} in metres.${protocol === "link" ? REPORTS_LATER : ""}`;
      const findings: DoctorFinding[] = [
        { level: "ok", text },
        ...(nats ? await connectionOf(nats, fleet, robot) : []),
      ];
      return { ...examined, cell, findings };
    }),
  );
}
