import type { Grid } from "../../libs/core/grid/index.ts";
import type { TraceRecord } from "../../libs/review/trace/index.ts";

/** What is unsafe or left undone in a trace, judged against the true map with none of the product's logic. */
export function faultsOf(world: Grid, trace: readonly TraceRecord[], { cutsCorners = false } = {}): string[] {
  const faults: string[] = [];
  const free = (x: number, y: number) =>
    x >= 0 && y >= 0 && x < world.width && y < world.height && world.blocked[y * world.width + x] === 0;
  const stays = new Map<string, { robot: string; from: number; to: number }[]>();
  const stay = (robot: string, x: number, y: number, from: number, to = Infinity) => {
    const span = { robot, from, to };
    stays.set(`${x},${y}`, [...(stays.get(`${x},${y}`) ?? []), span]);
    return span;
  };
  const robots = new Map<string, { x: number; y: number; span: { to: number } }>();
  const visited = new Set<string>();
  const wrecks = new Set<string>();

  for (const record of trace) {
    const at = robots.get(record.robot)!;
    if (record.type === "hole") {
      if (free(record.x, record.y)) faults.push(`(${record.x},${record.y}) is no hole`);
    } else if (record.type === "stop") {
      wrecks.add(`${at.x},${at.y}`);
      robots.delete(record.robot);
    } else {
      const { robot, x, y } = record;
      if (!free(x, y)) faults.push(`${robot} is on blocked (${x},${y})`);
      if (record.type === "move") {
        if (Math.max(Math.abs(x - at.x), Math.abs(y - at.y)) !== 1) faults.push(`${robot} jumps to (${x},${y})`);
        if (x !== at.x && y !== at.y) {
          if (!cutsCorners && !(free(x, at.y) && free(at.x, y))) faults.push(`${robot} cuts a corner to (${x},${y})`);
          stay(robot, x, at.y, record.depart, record.arrive);
          stay(robot, at.x, y, record.depart, record.arrive);
        }
        at.span.to = record.arrive;
      }
      robots.set(robot, { x, y, span: stay(robot, x, y, record.type === "move" ? record.depart : -Infinity) });
      visited.add(`${x},${y}`);
    }
  }

  for (const [cell, spans] of stays)
    for (const a of spans)
      for (const b of spans)
        if (a.robot < b.robot && a.from < b.to && b.from < a.to) faults.push(`${a.robot} meets ${b.robot} on ${cell}`);

  const reachable = new Set([...robots.values()].map(({ x, y }) => `${x},${y}`));
  for (const cell of reachable) {
    if (!visited.has(cell)) faults.push(`${cell} is never covered`);
    const [x = 0, y = 0] = cell.split(",").map(Number);
    for (const [i, j] of [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ] as const)
      if (free(i, j) && !wrecks.has(`${i},${j}`)) reachable.add(`${i},${j}`);
  }
  return faults;
}
