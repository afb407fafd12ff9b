import type { Pose } from "../../libs/core/grid/index.ts";
import { printable } from "../../libs/core/text/index.ts";
import {
  faultOf,
  hasBase,
  MessageWriter,
  poseOf,
  type VehicleState,
  topicOf,
  type Vehicle,
  wordingOf,
} from "../../libs/robots/vda5050/index.ts";
import {
  type DoctorFinding,
  type Fleet,
  type Probe,
  robotsOn,
  type Sighting,
  type Vda5050Robot,
} from "../../libs/storage/fleet-file/index.ts";
import { MqttConnection, newSession } from "./mqtt-connection.ts";
import { type MqttSettings, mqttSettingsOf, vehicleOf } from "./settings.ts";

const ASK_EVERY_MS = 1000;

interface Heard {
  down?: string | undefined;
  connection?: string;
  malformed?: string;
  state?: VehicleState;
  pose?: Pose | undefined;
}

/** The only message that it sends is a `stateRequest`. */
export const probe: Probe = (fleet, waitMs) =>
  Promise.all(robotsOn(fleet, "vda5050").map((robot) => probeVehicle(fleet, robot, waitMs)));

async function probeVehicle(fleet: Fleet, robot: Vda5050Robot, waitMs: number): Promise<Sighting> {
  const vehicle = vehicleOf(robot);
  try {
    const heard = await listen(vehicle, mqttSettingsOf(fleet, robot, process.env), waitMs);
    const findings = heard.state ? review(vehicle, heard.state, heard.pose) : [whySilent(vehicle, robot, heard)];
    return { robot: robot.name, pose: heard.pose, findings: findings.map((f) => ({ ...f, text: printable(f.text) })) };
  } catch (error) {
    return { robot: robot.name, findings: [{ level: "error", text: (error as Error).message }] };
  }
}

async function listen(vehicle: Vehicle, settings: MqttSettings, waitMs: number): Promise<Heard> {
  const heard: Heard = { down: "it does not answer" };
  const writer = new MessageWriter(vehicle, newSession(), (message) => client.send(message));
  const ask = (): void => void (heard.state ?? writer.action("stateRequest"));
  let finish = (): void => {};
  const client = new MqttConnection(vehicle, settings, {
    onUp() {
      heard.down = undefined;
      ask();
    },
    onDown(why) {
      heard.down = why;
      finish();
    },
    onMalformed: (topic, why) => (heard.malformed = `Its ${topic} messages cannot be read (${why})`),
    onMessage({ topic, body }) {
      if (topic === "connection") heard.connection = body.connectionState;
      else if (body.agvPosition) heard.pose = poseOf(body.agvPosition, vehicle);
      if (topic === "state") heard.state = body;
      if (heard.state && (heard.pose ?? heard.state.agvPosition)) finish();
    },
  });
  const asking = setInterval(ask, ASK_EVERY_MS);
  const waiting = setTimeout(() => finish(), waitMs);
  await new Promise<void>((resolve) => (finish = resolve));
  clearInterval(asking);
  clearTimeout(waiting);
  await client.close();
  return heard;
}

function whySilent(vehicle: Vehicle, { mqtt }: Vda5050Robot, { down, connection, malformed }: Heard): DoctorFinding {
  const error = (text: string): DoctorFinding => ({ level: "error", text });
  if (down) return error(`The MQTT broker at ${mqtt.url} cannot be used: ${down}. Check the settings under "mqtt".`);
  if (malformed) return error(`${malformed}.`);
  const silence = `No state came on ${topicOf(vehicle, "state")}`;
  if (connection === undefined)
    return error(`${silence}. Check interfaceName, manufacturer and serialNumber, and the MQTT user's rights.`);
  if (connection !== "ONLINE") return error(`${silence}, and the vehicle is ${connection}. Switch it on.`);
  return error(
    `${silence}, though it was last ONLINE. If it ignores stateRequest, give doctor a --timeout over ${vehicle.stateSeconds}.`,
  );
}

function review(vehicle: Vehicle, state: VehicleState, pose: Pose | undefined): DoctorFinding[] {
  const findings: DoctorFinding[] = [];
  const add = (level: DoctorFinding["level"], text: string): void => void findings.push({ level, text });
  const fault = faultOf(state, vehicle);
  if (fault) add("error", `It cannot take orders: ${fault.slice(0, 200)}.`);
  else if (!pose) add("error", "It sends no agvPosition. Only a vehicle that navigates freely can sweep an area.");
  const version = state.version?.slice(0, 20);
  if (version && !`${version}.`.startsWith(`${vehicle.version}.`))
    add("error", `It speaks version ${version}, and the fleet file has ${vehicle.version}. Make them the same.`);
  if (hasBase(state)) add("warning", "It has an order, which a mission will cancel.");
  if (state.paused) add("warning", "It is paused. Starting a mission may lift the pause.");
  const warning = state.errors.findLast(({ errorLevel }) => errorLevel !== "FATAL");
  if (warning) add("warning", `It reports ${wordingOf(warning).slice(0, 200)}.`);
  if (findings.length === 0) add("ok", `It speaks VDA 5050 ${vehicle.version}, and is ready for orders.`);
  return findings;
}
