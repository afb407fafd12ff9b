import type { Cell, Grid } from "../../libs/core/grid/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";

// This shares no geometry with the product, and is slow and plain on purpose. Lengths are pixels until the verdict.

export interface Verdict {
  /** Each touch of an obstacle or of another body. */
  readonly faults: string[];
  /** Of the due floor: what the tool can reach from where body and margin can get to from the starts. */
  readonly share: number;
  readonly dueM2: number;
  readonly sweptM2: number;
  /** By pixel: 1 where it is due, and 1 where it was swept. */
  readonly due: Uint8Array;
  readonly swept: Uint8Array;
  /** The least metres from a body's rim to an obstacle, and to another's rim. Only near misses are measured. */
  readonly clearance: number;
  readonly apart: number;
}

/** The log does not say when a robot set off, so it may be anywhere on a leg from its grant until its arrival. */
interface Stay {
  readonly robot: string;
  readonly from: Cell;
  readonly to: Cell;
  readonly since: number;
  until: number;
}

function staysOf(entries: readonly Entry[]): Stay[] {
  const stays: Stay[] = [];
  const robots = new Map<string, { stand: Stay; grants: number[] }>();
  const stand = (robot: string, cell: Cell, since: number, grants: number[]) => {
    stays.push({ robot, from: cell, to: cell, since, until: Infinity });
    robots.set(robot, { stand: stays.at(-1)!, grants });
  };
  for (const { event, seq } of entries) {
    if (event.type === "MoveDispatched") robots.get(event.robot)?.grants.push(...event.route.map(() => seq));
    if (event.type !== "RobotArrived" && event.type !== "RobotHalted" && event.type !== "RobotLocated") continue;
    const before = robots.get(event.robot);
    const cell = event.cell ?? before?.stand.to;
    if (cell === undefined) continue;
    if (before !== undefined) {
      before.stand.until = seq;
      const since = Math.max(before.stand.since, before.grants.shift() ?? 0);
      if (event.type !== "RobotLocated")
        stays.push({ robot: event.robot, from: before.stand.to, to: cell, since, until: seq });
    }
    stand(event.robot, cell, seq, event.type === "RobotArrived" ? (before?.grants ?? []) : []);
  }
  return stays;
}

function footOn({ from: [ax, ay], to: [bx, by] }: Stay, x: number, y: number): Cell {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return [ax + share * (bx - ax), ay + share * (by - ay)];
}

function gapTo(stay: Stay, x: number, y: number): number {
  const [footX, footY] = footOn(stay, x, y);
  return Math.sqrt((x - footX) ** 2 + (y - footY) ** 2);
}

/** The least that a convex function is along a leg. */
function leastAlong({ from: [ax, ay], to: [bx, by] }: Stay, gap: (x: number, y: number) => number): number {
  const at = (share: number) => gap(ax + share * (bx - ax), ay + share * (by - ay));
  let [low, high] = [0, ax === bx && ay === by ? 0 : 1];
  while (high - low > 1e-4) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

const gapToSquare = (dx: number, dy: number) =>
  Math.sqrt(Math.max(0, Math.abs(dx) - 0.5) ** 2 + Math.max(0, Math.abs(dy) - 0.5) ** 2);

function eachNear({ from, to }: Pick<Stay, "from" | "to">, range: number, visit: (x: number, y: number) => void) {
  const far = Math.ceil(range);
  for (let y = Math.min(from[1], to[1]) - far; y <= Math.max(from[1], to[1]) + far; y++)
    for (let x = Math.min(from[0], to[0]) - far; x <= Math.max(from[0], to[0]) + far; x++) visit(x, y);
}

/**
 * Judges a floor mission from the true floor and the log alone. With `pastLost`, floor is due only if the robots that
 * are left can get to it past those that were lost.
 */
export function judgeFloor(
  { width, height, blocked }: Grid,
  entries: readonly Entry[],
  { pastLost = false } = {},
): Verdict {
  const created = entries[0]!.event;
  if (created.type !== "MissionCreated" || created.floor === undefined) throw new Error("This is no floor mission");
  const pixel = created.area.cellMetres;
  const radius = created.floor.radiusMetres / pixel;
  const reach = radius + created.floor.marginMetres / pixel;
  const tool = created.floor.toolMetres / 2 / pixel + 1e-6;
  const isFree = (x: number, y: number) => x >= 0 && y >= 0 && x < width && y < height && blocked[y * width + x] === 0;
  const sweep = (stay: Stay, marks: Uint8Array) =>
    eachNear(stay, tool, (x, y) => {
      if (!isFree(x, y) || marks[y * width + x] === 1 || gapTo(stay, x, y) > tool) return;
      const [footX, footY] = footOn(stay, x, y);
      for (let step = 0, steps = tool > reach ? Math.ceil(3 * tool) : 0; step < steps; step++)
        if (!isFree(Math.round(footX + ((x - footX) * step) / steps), Math.round(footY + ((y - footY) * step) / steps)))
          return;
      marks[y * width + x] = 1;
    });

  const stays = staysOf(entries);
  const faults: string[] = [];
  const swept = new Uint8Array(blocked.length);
  let [clearance, apart] = [Infinity, Infinity];
  let open: Stay[] = [];
  for (const stay of stays.toSorted((a, b) => a.since - b.since)) {
    const where = `from (${stay.from.join()}) to (${stay.to.join()}) after event ${stay.since}`;
    sweep(stay, swept);
    let least = Infinity;
    eachNear(stay, reach + 1, (x, y) => {
      if (isFree(x, y) || gapTo(stay, x, y) > Math.min(reach, least) + 1) return;
      least = Math.min(
        least,
        leastAlong(stay, (atX, atY) => gapToSquare(atX - x, atY - y)),
      );
    });
    clearance = Math.min(clearance, least - radius);
    if (least < radius - 1e-3) faults.push(`${stay.robot} touches an obstacle ${where}`);
    open = open.filter(({ until }) => until > stay.since);
    for (const other of open.filter(({ robot }) => robot !== stay.robot)) {
      const gap = leastAlong(stay, (x, y) => gapTo(other, x, y)) - 2 * radius;
      apart = Math.min(apart, gap);
      if (gap < -1e-3) faults.push(`${stay.robot} touches ${other.robot} ${where}`);
    }
    open.push(stay);
  }

  const due = new Uint8Array(blocked.length);
  const tried = new Uint8Array(blocked.length);
  const lost = new Set(entries.flatMap(({ event }) => (event.type === "RobotLost" && pastLost ? [event.robot] : [])));
  const lastOf = (name: string) => stays.findLast(({ robot }) => robot === name)!;
  const wrecks = [...lost].map(lastOf);
  const firsts = stays.filter((stay, index) => stays.findIndex(({ robot }) => robot === stay.robot) === index);
  const places = lost.size === 0 ? firsts : firsts.flatMap(({ robot }) => (lost.has(robot) ? [] : [lastOf(robot)]));
  for (const stay of places) {
    const [x, y] = stay.to;
    if (!isFree(x, y) || tried[y * width + x] === 1) continue;
    tried[y * width + x] = 1;
    // The product bars whole pixels round a lost robot.
    let fits = wrecks.every((wreck) => gapTo(wreck, x, y) >= 2 * reach + 1.5);
    eachNear(stay, reach + 1, (i, j) => (fits &&= isFree(i, j) || gapToSquare(i - x, j - y) >= reach - 1e-6));
    if (!fits) continue;
    sweep(stay, due);
    for (const next of [[x + 1, y] as const, [x - 1, y] as const, [x, y + 1] as const, [x, y - 1] as const])
      places.push({ ...stay, from: next, to: next });
  }
  const dueM2 = due.reduce((sum, isDue) => sum + isDue, 0) * pixel ** 2;
  const sweptM2 = due.reduce((sum, isDue, cell) => sum + (isDue & swept[cell]!), 0) * pixel ** 2;
  const share = sweptM2 / dueM2;
  return { faults, share, dueM2, sweptM2, due, swept, clearance: clearance * pixel, apart: apart * pixel };
}
