import type { NatsConnection } from "@nats-io/transport-node";
import type { Grid } from "../../../libs/core/grid/index.ts";
import { scanAt } from "../../../libs/deciders/simulation/index.ts";
import {
  type Command,
  commandSubject,
  type Report,
  reportSubject,
  type Waypoint,
} from "../../../libs/robots/link/index.ts";
import { headStartMs, type PacedRobot, POSE_MS, POSES_PER_MOVE } from "./pace.ts";

/** Real poses are never round, and their digits are a third of a report. */
const OFF_CENTRE = Math.PI / 1000;

/** A robot on the robot link that takes exactly a second for a move, and notes when reports left and commands came. */
export class LinkRobot implements PacedRobot {
  dueMs = Infinity;
  /** By step. */
  readonly arrivalsMs: number[] = [NaN];
  /** Each command that was newer than the one before. */
  readonly received: { readonly number: number; readonly atMs: number }[] = [];
  readonly #nats: NatsConnection;
  readonly #subject: string;
  readonly #world: Grid;
  readonly #headStartMs: number;
  #command: Command | undefined;
  #at: Waypoint | undefined;
  #toward: Waypoint | undefined;
  #scan: Report["scan"];
  #step = 0;
  #poses = 0;
  #stamp = 0;

  constructor(nats: NatsConnection, name: string, index: number, world: Grid) {
    this.#nats = nats;
    this.#subject = reportSubject(name);
    this.#world = world;
    this.#headStartMs = headStartMs(index);
    nats.subscribe(commandSubject(name), { callback: (_, message) => this.#obey(performance.now(), message.json()) });
  }

  sendPose(): void {
    if (this.#toward !== undefined && ++this.#poses === POSES_PER_MOVE) {
      this.arrivalsMs[++this.#step] = performance.now();
      this.#reach(this.#toward);
    }
    const at = this.#at!;
    const toward = this.#toward ?? at;
    const share = this.#poses / POSES_PER_MOVE;
    const report: Report = {
      mission: this.#command!.mission,
      stamp: ++this.#stamp,
      command: this.#command!.number,
      pose: {
        x: at.x + share * (toward.x - at.x) + OFF_CENTRE,
        y: at.y + share * (toward.y - at.y) + OFF_CENTRE,
        yaw: Math.atan2(toward.y - at.y, toward.x - at.x) + OFF_CENTRE,
      },
      step: this.#step,
      resting: this.#toward === undefined,
      scan: this.#scan,
    };
    this.#nats.publish(this.#subject, Buffer.from(JSON.stringify(report)));
  }

  #obey(nowMs: number, command: Command): void {
    if (command.number <= (this.#command?.number ?? -1)) return;
    this.#command = command;
    this.received.push({ number: command.number, atMs: nowMs });
    if (this.#at === undefined) {
      this.dueMs = nowMs + this.#headStartMs;
      return this.#reach(command.route[0]);
    }
    if (this.#toward !== undefined) return;
    this.#setOff();
    if (this.#toward !== undefined) this.dueMs = nowMs + POSE_MS + (this.#step === 0 ? this.#headStartMs : 0);
  }

  #reach(waypoint: Waypoint): void {
    this.#at = waypoint;
    this.#scan = { cell: waypoint.cell, neighbours: scanAt(this.#world, waypoint.cell) };
    this.#setOff();
  }

  #setOff(): void {
    const { mode, route, step } = this.#command!;
    this.#toward = mode === "drive" ? route[this.#step - step + 1] : undefined;
    this.#poses = 0;
  }
}
