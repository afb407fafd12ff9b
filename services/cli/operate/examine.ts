import type { NatsConnection } from "@nats-io/transport-node";
import { type Cell, formatCell, type Pose } from "../../../libs/core/grid/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import { listenersAmong } from "../../../libs/nats/operator/index.ts";
import { sameCell } from "../../../libs/robots/motion/index.ts";
import {
  type DoctorFinding,
  type Fleet,
  type FleetRobot,
  type Sighting,
  startCellOf,
} from "../../../libs/storage/fleet-file/index.ts";
import { bridgeFor, BRIDGES, bridgesOf } from "../hosting/bridges.ts";
import { bridgeOf } from "../hosting/presence.ts";
import { placeOf } from "./places.ts";

export interface Examined {
  readonly name: string;
  readonly protocol: FleetRobot["protocol"];
  readonly pose: Pose | undefined;
  /** Where it would start. When that is not known, a finding is an error. */
  readonly cell: Cell | undefined;
  readonly findings: DoctorFinding[];
}

export const REPORTS_LATER = " It reports only in a mission, so its pose is checked then.";

const error = (text: string): DoctorFinding => ({ level: "error", text });

/** Looks at every robot of a grid mission, and moves none. Without a broker, it leaves out whether they are connected to it. */
export async function examine(fleet: Fleet, nats: NatsConnection | undefined, waitMs: number): Promise<Examined[]> {
  const probes = bridgesOf(fleet).map(async (name) => (await BRIDGES[name].load()).probe(fleet, waitMs));
  const [sightings, connections] = await Promise.all([
    Promise.all(probes).then((all) => new Map(all.flat().map((sighting) => [sighting.robot, sighting]))),
    Promise.all(fleet.robots.map(async (robot) => (nats ? connectionOf(nats, fleet, robot) : []))),
  ]);
  const all = fleet.robots.map((robot) => examined(fleet, robot, sightings.get(robot.name)));
  all.forEach(({ cell, findings }, index) => {
    const other = all.slice(0, index).find((other) => cell && other.cell && sameCell(other.cell, cell));
    if (other) findings.push(error(`${quoted(other.name)} is on ${formatCell(cell!)} too.`));
    findings.push(...connections[index]!);
  });
  return all;
}

function examined(fleet: Fleet, robot: FleetRobot, sighting: Sighting | undefined): Examined {
  const { name, protocol } = robot;
  const start = startCellOf(fleet, robot);
  if (sighting === undefined) {
    const caveat = protocol === "link" ? REPORTS_LATER : "";
    const findings: DoctorFinding[] = [{ level: "ok", text: `It starts on ${formatCell(start!)}.${caveat}` }];
    if (protocol === "simulated" && fleet.robots.some((other) => "laser" in other && other.laser))
      findings.push({
        level: "warning",
        text: "It sees only the map, and calls cells free that a laser finds blocked.",
      });
    return { name, protocol, pose: undefined, cell: start, findings };
  }
  const { pose } = sighting;
  const findings = [...sighting.findings];
  const place = pose && placeOf(fleet, robot, pose);
  if (place) findings.push(place.finding);
  else if (!findings.some(({ level }) => level === "error")) findings.push(error("Its pose is not known."));
  return { name, protocol, pose, cell: place?.cell, findings };
}

export async function connectionOf(nats: NatsConnection, fleet: Fleet, robot: FleetRobot): Promise<DoctorFinding[]> {
  if (robot.protocol === "link")
    return (await listenersAmong(nats, [robot.name])).length > 0
      ? [{ level: "ok", text: "It listens for commands." }]
      : [
          {
            level: "warning",
            text: "It does not seem to listen for commands. A mission waits for it, and then loses it.",
          },
        ];
  const bridge = bridgeFor(robot.protocol);
  if (bridge === undefined) return [];
  const found = await bridgeOf(nats, fleet, robot);
  if (found === "same") return [{ level: "ok", text: `The ${bridge} has it.` }];
  if (found === "other") return [error(`The ${bridge} was started on other settings or obstacles. Restart it.`)];
  return [error(`No bridge has it. Give --fleet to hfleet serve, or run hfleet service ${bridge}.`)];
}
