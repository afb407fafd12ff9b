import { type Area, type Cell, inCells, NEIGHBOURS, type Point } from "../../core/grid/index.ts";
import { distance, wrapAngle } from "../motion/index.ts";
import type { Sweep } from "./sweep.ts";

/** A wall on a cell's edge must not block the cell, so a rim of this width is left out of what has to be clear. */
export const RIM_CELLS = 0.1;
/** The widest gap between clear beams in a cell that is called free. */
const WIDEST_GAP_CELLS = 0.2;
/** One beam alone may be dust, or a false reading at an edge. It makes the cell unseen. */
const HITS_TO_BLOCK = 2;
/** Another robot's pose is a little older or newer than the scan. */
const BODY_SLACK_CELLS = 0.15;

type Seen = "." | "#" | "?";

/** A beam in cells, along the grid's axes, with the robot's cell at (0,0). */
interface Ray {
  readonly yaw: number;
  readonly along: Point;
  readonly length: number;
  readonly end: Point;
  readonly stoppedBy: "obstacle" | "robot" | undefined;
}

export function fromMiddle(block: Area, point: Point): Point {
  const { x, y } = inCells(block, point);
  return { x: x - 1, y: y - 1 };
}

const isIn = (point: Point, [x, y]: Cell, half: number): boolean =>
  Math.abs(point.x - x) <= half && Math.abs(point.y - y) <= half;

/** How far along a ray it leaves the square round a cell's centre, or nothing if it misses it. */
function exitOf(from: Point, along: Point, cell: Cell, half: number): number | undefined {
  let [entry, exit] = [0, Infinity];
  for (const [axis, centre] of [["x", cell[0]] as const, ["y", cell[1]] as const]) {
    const [a, b] = [(centre - half - from[axis]) / along[axis], (centre + half - from[axis]) / along[axis]];
    [entry, exit] = [Math.max(entry, Math.min(a, b)), Math.min(exit, Math.max(a, b))];
  }
  return entry < exit ? exit : undefined;
}

/** Whether rays of these headings leave no wide gap in the square. */
function covers(yaws: readonly number[], from: Point, [x, y]: Cell, half: number): boolean {
  const middle = Math.atan2(y - from.y, x - from.x);
  const corners = [-half, half].flatMap((dx) => [-half, half].map((dy) => ({ x: x + dx, y: y + dy })));
  const edges = corners.map((corner) => wrapAngle(Math.atan2(corner.y - from.y, corner.x - from.x) - middle));
  const [first, last] = isIn(from, [x, y], half) ? [-Math.PI, Math.PI] : [Math.min(...edges), Math.max(...edges)];
  const widest = WIDEST_GAP_CELLS / Math.max(...corners.map((corner) => distance(from, corner)));
  const turns = [first, ...yaws.map((yaw) => wrapAngle(yaw - middle)).sort((a, b) => a - b), last];
  return yaws.length > 0 && turns.every((turn, index) => index === 0 || turn - turns[index - 1]! <= widest);
}

function judge(rays: readonly Ray[], from: Point, cell: Cell, rim: number, isHitOn: (end: Point) => boolean): Seen {
  const half = 0.5 - rim;
  const clear: number[] = [];
  let [hits, hidden] = [0, false];
  for (const { yaw, along, length, end, stoppedBy } of rays) {
    const exit = exitOf(from, along, cell, half);
    if (exit === undefined) continue;
    if (length >= exit) clear.push(yaw);
    else if (stoppedBy !== undefined) hidden = true;
    if (length < exit && stoppedBy === "obstacle" && isHitOn(end)) hits++;
  }
  if (hits >= HITS_TO_BLOCK) return "#";
  return !hidden && covers(clear, from, cell, half) ? "." : "?";
}

/** The 8 neighbours of the middle of a block, as one sweep from there shows them. */
export function laserScan({ sensor, beams, others }: Sweep, block: Area, rim = RIM_CELLS): string {
  const from = fromMiddle(block, sensor);
  const bodies = others
    .map((body) => ({ ...fromMiddle(block, body), radius: body.radius / block.cellMetres + BODY_SLACK_CELLS }))
    .filter((body) => isIn(body, [0, 0], 1.5 + body.radius));
  const rays = beams.map((beam): Ray => {
    const yaw = beam.yaw - block.origin.yaw;
    const along = { x: Math.cos(yaw), y: Math.sin(yaw) };
    const length = beam.metres / block.cellMetres;
    const end = { x: from.x + length * along.x, y: from.y + length * along.y };
    const isRobot = bodies.some((body) => distance(body, end) <= body.radius);
    return { yaw, along, length, end, stoppedBy: beam.hit ? (isRobot ? "robot" : "obstacle") : undefined };
  });

  // Whatever stops a beam on its way through a straight neighbour would stop the robot too.
  const seen = NEIGHBOURS.map((cell, way) => (way % 2 === 0 ? judge(rays, from, cell, rim, () => true) : "?"));
  for (let way = 1; way < 8; way += 2) {
    const cell = NEIGHBOURS[way]!;
    const blockedSides = [way - 1, (way + 1) % 8].filter((side) => seen[side] === "#");
    const isHitOn = (end: Point): boolean =>
      isIn(end, cell, 0.5 + rim) && !blockedSides.some((side) => isIn(end, NEIGHBOURS[side]!, 0.5 + rim));
    seen[way] = judge(rays, from, cell, rim, isHitOn);
  }
  return seen.join("");
}
