import type { Subscription } from "@nats-io/transport-node";
import type { BusConnection } from "../../libs/nats/mission-log/index.ts";
import { commandSubject, decodeCommand, reportSubject } from "../../libs/robots/link/index.ts";
import { STILL } from "../../libs/robots/motion/index.ts";
import type { Bodies } from "../../libs/robots/sensing/index.ts";
import type { Fleet, RosRobot } from "../../libs/storage/fleet-file/index.ts";
import { Connection } from "./connection.ts";
import type { Readings } from "./readings.ts";
import { VelocityControl } from "./velocity-control.ts";

export const TICK_MS = 50;
/** After a mission, zero is sent so many times. Then the topic is left to others, such as a joystick. */
const ZEROS_AFTER_MISSION = 20;

export type RobotLog = (level: "info" | "warning", robot: string, text: string) => void;

/** Connects one robot's velocity control to its ROS topics and to the robot link. */
export class RobotBridge {
  readonly #name: string;
  readonly #bus: BusConnection;
  readonly #log: RobotLog;
  readonly #control: VelocityControl;
  readonly #connection: Connection;
  readonly #commands: Subscription;
  #zerosLeft = 0;
  #delivered = true;
  #hold: string | undefined;
  #useless: string | undefined;
  #hasFailed = false;

  constructor(fleet: Fleet, robot: RosRobot, bus: BusConnection, bodies: Bodies, log: RobotLog) {
    const { name, radius } = robot;
    const control = new VelocityControl(fleet, robot);
    [this.#name, this.#bus, this.#log, this.#control] = [name, bus, log, control];
    const readings: Readings = {
      onPose: (pose) =>
        this.#guard(() => {
          control.observe(pose, performance.now());
          bodies.note(name, { ...pose, radius }, performance.now());
        }),
      onScan: (scan) => this.#guard(() => control.scan(scan, bodies.besides(name), performance.now())),
      onUseless: (topic, why) => (this.#useless = `Messages on ${topic} were dropped, since ${why}`),
    };
    this.#connection = new Connection(robot, readings, (text) => log("warning", name, text));
    this.#commands = bus.nats.subscribe(commandSubject(name), {
      callback: (error, message) => {
        const command = error ? error.message : decodeCommand(message.string());
        if (typeof command !== "string") this.#guard(() => control.obey(command, performance.now()));
      },
    });
  }

  tick(): void {
    this.#guard(() => this.#driveAndReport());
    if (this.#hasFailed && this.#zerosLeft > 0 && this.#connection.send(STILL)) this.#zerosLeft--;
  }

  /** After an error nothing about the robot can be trusted. It gets only zeros, and the fleet hears no more of it. */
  #guard(work: () => void): void {
    try {
      if (!this.#hasFailed) work();
    } catch (error) {
      this.#hasFailed = true;
      this.#log("warning", this.#name, `Stopped until the bridge is restarted: ${String(error)}`);
    }
  }

  #driveAndReport(): void {
    const [control, { nats, online }, nowMs] = [this.#control, this.#bus, performance.now()];
    const twist = control.drive(nowMs, { broker: online, wheels: this.#delivered });
    if (control.inMission) this.#zerosLeft = ZEROS_AFTER_MISSION;
    this.#delivered = this.#zerosLeft === 0 || this.#connection.send(twist);
    if (this.#delivered && this.#zerosLeft > 0) this.#zerosLeft--;
    const report = online && !nats.isClosed() ? control.report(nowMs) : undefined;
    if (report) nats.publish(reportSubject(this.#name), JSON.stringify(report));
    if (control.hold !== this.#hold) this.#logHold(control.hold);
  }

  /** In place of `tick`, while the bridge stops. */
  brake(): void {
    if (this.#zerosLeft > 0) this.#connection.send(STILL);
  }

  close(): Promise<void> {
    this.#commands.unsubscribe();
    return this.#connection.close();
  }

  #logHold(hold: string | undefined): void {
    if (hold !== undefined)
      this.#log("warning", this.#name, [`Stopped: ${hold}`, this.#useless ?? []].flat().join(". "));
    else if (this.#control.inMission) this.#log("info", this.#name, "Free to drive again");
    [this.#hold, this.#useless] = [hold, undefined];
  }
}
