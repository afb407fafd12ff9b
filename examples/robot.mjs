// A whole robot on the plain `nats` client. docs/reference/robot-link.md describes the messages.
//
//   NATS_USER=robot-r1 NATS_PASSWORD=... node examples/robot.mjs nats://127.0.0.1:4222 r1 [X,Y of an obstacle ...]
import { connect } from "nats";

const [servers, name, ...obstacles] = process.argv.slice(2);
const nats = await connect({
  servers,
  user: process.env.NATS_USER,
  pass: process.env.NATS_PASSWORD,
  maxReconnectAttempts: -1,
});

// prettier-ignore
const AROUND = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

// The pretend hardware. Replace `pose`, `isBlocked` and `driveToward` with your own.
let pose;
const isBlocked = (x, y) => obstacles.includes(`${x},${y}`);

/** Drives for one tick, and says whether the robot is there. */
function driveToward({ x, y }, metres) {
  const left = Math.hypot(x - pose.x, y - pose.y);
  const yaw = Math.atan2(y - pose.y, x - pose.x);
  pose =
    left <= metres ? { x, y, yaw } : { x: pose.x + metres * Math.cos(yaw), y: pose.y + metres * Math.sin(yaw), yaw };
  return left <= metres;
}

let command; // The newest one.
let step; // The step number of the waypoint reached last.
let at; // That waypoint.
let toward; // The waypoint for which the robot has left it.
let stamp = 0;

function obey(next) {
  const isNew = next.mission !== command?.mission;
  if (isNew ? next.mode === "end" : next.number < command.number) return;
  if (isNew) [at, step, toward, pose] = [next.route[0], next.step, undefined, { ...next.route[0], yaw: 0 }];
  command = next;
  const isHere = (waypoint) => `${waypoint?.cell}` === `${at.cell}`;
  if (isHere(command.route[step - command.step])) return;
  const index = command.route.findIndex(isHere);
  step = index < 0 ? undefined : command.step + index;
}

function tick() {
  if (command === undefined) return;
  const { mission, number, mode, route, grid } = command;
  if (mode === "end") return void nats.drain().then(() => process.exit());
  if (mode === "drive") toward ??= route[step - command.step + 1];
  if (toward && isBlocked(...toward.cell)) toward = mode === "halt" ? at : toward;
  else if (toward && mode !== "pause" && driveToward(toward, 0.6 * grid.cellMetres)) {
    if (toward !== at) step++;
    [at, toward] = [toward, undefined];
  }
  const neighbours = AROUND.map(([dx, dy]) => (isBlocked(at.cell[0] + dx, at.cell[1] + dy) ? "#" : ".")).join("");
  const scan = { cell: at.cell, neighbours };
  const resting = toward === undefined;
  const report = { mission, stamp: ++stamp, command: number, pose, step, resting, scan };
  nats.publish(`hfleet.robot.${name}.report`, JSON.stringify(report));
}

nats.subscribe(`hfleet.robot.${name}.command`, { callback: (error, message) => error || obey(message.json()) });
setInterval(tick, 20);
