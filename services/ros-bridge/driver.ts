import type { Subscription } from "@nats-io/transport-node";
import type { BusConnection } from "../../libs/nats/mission-log/index.ts";
import { commandSubject, decodeCommand, reportSubject } from "../../libs/robots/link/index.ts";
import { STILL } from "../../libs/robots/motion/index.ts";
import type { Bodies } from "../../libs/robots/sensing/index.ts";
import type { Fleet, RosRobot } from "../../libs/storage/fleet-file/index.ts";
import { Connection } from "./connection.ts";
import { Pilot } from "./pilot.ts";
import type { Readings } from "./readings.ts";

export const TICK_MS = 50;
/** After a mission, zero is sent so many times. Then the topic is left to others, such as a joystick. */
const PARTING_ZEROS = 20;

export type Log = (level: "info" | "warning", robot: string, text: string) => void;

/** Joins one robot's pilot to its ROS topics and to the robot link. */
export class Driver {
  readonly #name: string;
  readonly #bus: BusConnection;
  readonly #log: Log;
  readonly #pilot: Pilot;
  readonly #connection: Connection;
  readonly #commands: Subscription;
  #zerosOwed = 0;
  #delivered = true;
  #hold: string | undefined;
  #useless: string | undefined;

  constructor(fleet: Fleet, robot: RosRobot, bus: BusConnection, bodies: Bodies, log: Log) {
    const { name, radius } = robot;
    const pilot = new Pilot(fleet, robot);
    [this.#name, this.#bus, this.#log, this.#pilot] = [name, bus, log, pilot];
    const readings: Readings = {
      onPose: (pose) => {
        pilot.observe(pose, performance.now());
        bodies.note(name, { ...pose, radius }, performance.now());
      },
      onScan: (scan) => pilot.scan(scan, bodies.besides(name), performance.now()),
      onUseless: (topic, why) => (this.#useless = `Messages on ${topic} were dropped, since ${why}`),
    };
    this.#connection = new Connection(robot, readings, (text) => log("warning", name, text));
    this.#commands = bus.nats.subscribe(commandSubject(name), {
      callback: (error, message) => {
        const command = error ? error.message : decodeCommand(message.string());
        if (typeof command !== "string") pilot.obey(command, performance.now());
      },
    });
  }

  tick(): void {
    const [pilot, { nats, online }, nowMs] = [this.#pilot, this.#bus, performance.now()];
    const twist = pilot.drive(nowMs, { broker: online, wheels: this.#delivered });
    if (pilot.inMission) this.#zerosOwed = PARTING_ZEROS;
    this.#delivered = this.#zerosOwed === 0 || this.#connection.send(twist);
    if (this.#delivered && this.#zerosOwed > 0) this.#zerosOwed--;
    const report = online && !nats.isClosed() ? pilot.report(nowMs) : undefined;
    if (report) nats.publish(reportSubject(this.#name), JSON.stringify(report));
    if (pilot.hold !== this.#hold) this.#tellOfHold(pilot.hold);
  }

  /** In place of `tick`, while the bridge stops. */
  brake(): void {
    if (this.#zerosOwed > 0) this.#connection.send(STILL);
  }

  close(): Promise<void> {
    this.#commands.unsubscribe();
    return this.#connection.close();
  }

  #tellOfHold(hold: string | undefined): void {
    if (hold !== undefined)
      this.#log("warning", this.#name, [`Stopped: ${hold}`, this.#useless ?? []].flat().join(". "));
    else if (this.#pilot.inMission) this.#log("info", this.#name, "Free to drive again");
    [this.#hold, this.#useless] = [hold, undefined];
  }
}
