// A whole robot on the plain `nats` client, for grid and floor missions. docs/reference/robot-link.md describes the messages.
//
//   NATS_USER=robot-r1 NATS_PASSWORD=... node examples/robot.mjs nats://127.0.0.1:4222 r1 [OBSTACLE ...]
//
// On a grid an obstacle is a cell, X,Y. On a floor it is a box in metres, LEFT,BOTTOM:RIGHT,TOP.
import { connect } from "nats";

const [servers, name, ...obstacles] = process.argv.slice(2);
const nats = await connect({
  servers,
  user: process.env.NATS_USER,
  pass: process.env.NATS_PASSWORD,
  maxReconnectAttempts: -1,
});

const TICK_SECONDS = 0.02;
// prettier-ignore
const AROUND = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);
const bearing = (a, b) => Math.atan2(b.y - a.y, b.x - a.x);

// The pretend hardware. Replace `pose`, `isBlocked`, `readLaser` and `driveToward` with your own.
let pose;
const isBlocked = (x, y) => obstacles.includes(`${x},${y}`);
const boxes = obstacles.filter((text) => text.includes(":")).map((text) => text.split(/[,:]/).map(Number));

/** A beam that meets nothing has the range `rangeMax`. One that failed would be `null`. */
function readLaser(rangeMax, beams = 720) {
  const angleIncrement = (2 * Math.PI) / beams;
  const ranges = Array.from({ length: beams }, (_, beam) => {
    const yaw = pose.yaw + beam * angleIncrement;
    const hits = boxes.map(([left, bottom, right, top]) => {
      const xs = [left, right].map((x) => (x - pose.x) / Math.cos(yaw));
      const ys = [bottom, top].map((y) => (y - pose.y) / Math.sin(yaw));
      const entry = Math.max(Math.min(...xs), Math.min(...ys));
      return entry > 0 && entry <= Math.min(Math.max(...xs), Math.max(...ys)) ? Number(entry.toFixed(3)) : Infinity;
    });
    return Math.min(rangeMax, ...hits);
  });
  return { pose, angleMin: 0, angleIncrement, rangeMin: 0, rangeMax, ranges };
}

/** Turns on the spot or drives, for one tick and by no more than this. Says whether the robot is there. */
function driveToward({ x, y }, metres, radians = Infinity) {
  const left = distance(pose, { x, y });
  const yaw = bearing(pose, { x, y });
  const turn = Math.atan2(Math.sin(yaw - pose.yaw), Math.cos(yaw - pose.yaw));
  if (Math.abs(turn) > radians) pose = { ...pose, yaw: pose.yaw + Math.sign(turn) * radians };
  else if (left <= metres) pose = { x, y, yaw };
  else pose = { x: pose.x + metres * Math.cos(yaw), y: pose.y + metres * Math.sin(yaw), yaw };
  return pose.x === x && pose.y === y;
}

let command; // The newest one.
let step; // The step number of the waypoint reached last.
let at; // That waypoint.
let toward; // On a grid, the waypoint for which the robot has left it.
let stamp = 0;

function obey(next) {
  const isNew = next.mission !== command?.mission;
  if (isNew ? next.mode === "end" : next.number < command.number) return;
  const [first] = next.route;
  if (isNew) [at, step, toward, pose] = [first, next.step, undefined, { x: first.x, y: first.y, yaw: 0 }];
  command = next;
  const isHere = (waypoint) => `${waypoint?.cell}` === `${at.cell}`;
  if (isHere(command.route[step - command.step])) return;
  if (command.floor) {
    // After a halt, the route begins on the pixel under the robot.
    [at, step] = distance(pose, first) <= command.grid.cellMetres ? [first, command.step] : [at, undefined];
  } else {
    const index = command.route.findIndex(isHere);
    step = index < 0 ? undefined : command.step + index;
  }
}

function tickOnGrid({ mode, route, grid }) {
  if (mode === "drive") toward ??= route[step - command.step + 1];
  if (toward && isBlocked(...toward.cell)) toward = mode === "halt" ? at : toward;
  else if (toward && mode !== "pause" && driveToward(toward, 0.6 * grid.cellMetres)) {
    if (toward !== at) step++;
    [at, toward] = [toward, undefined];
  }
  const neighbours = AROUND.map(([dx, dy]) => (isBlocked(at.cell[0] + dx, at.cell[1] + dy) ? "#" : ".")).join("");
  return { resting: toward === undefined, scan: { cell: at.cell, neighbours } };
}

/** Whether a beam ends where the body would pass on its way to the waypoint. */
function isInTheWay({ pose: from, angleMin, angleIncrement, rangeMax, ranges }, waypoint, radius) {
  return ranges.some((range, beam) => {
    const angle = from.yaw + angleMin + beam * angleIncrement - bearing(from, waypoint);
    const [ahead, aside] = [range * Math.cos(angle), range * Math.sin(angle)];
    const beyond = Math.max(ahead - distance(from, waypoint), 0);
    return range < rangeMax && ahead > 0 && Math.hypot(beyond, aside) < radius;
  });
}

function tickOnFloor({ mode, route, floor }) {
  const next = mode === "drive" ? route[step - command.step + 1] : undefined;
  const mayDrive = next && !isInTheWay(readLaser(floor.senseMetres), next, floor.radiusMetres);
  if (mayDrive && driveToward(next, floor.topSpeed * TICK_SECONDS, floor.turnRate * TICK_SECONDS))
    [at, step] = [next, step + 1];
  return { resting: next === undefined, laser: readLaser(floor.senseMetres) };
}

function tick() {
  if (command === undefined) return;
  if (command.mode === "end") return void nats.drain().then(() => process.exit());
  const sensed = command.floor ? tickOnFloor(command) : tickOnGrid(command);
  const report = { mission: command.mission, stamp: ++stamp, command: command.number, pose, step, ...sensed };
  nats.publish(`hfleet.robot.${name}.report`, JSON.stringify(report));
}

nats.subscribe(`hfleet.robot.${name}.command`, { callback: (error, message) => error || obey(message.json()) });
setInterval(tick, 1000 * TICK_SECONDS);
