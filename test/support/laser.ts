import { type Area, type Grid, inCells, type Pose } from "../../libs/core/grid/index.ts";
import type { Body } from "../../libs/robots/sensing/index.ts";

const STEP_CELLS = 0.01;

/** What a laser at `sensor` measures, by creeping along each beam. It shares no geometry with the product's sensing. */
export function scanFrom(
  world: Grid,
  area: Area,
  sensor: Pose,
  { bodies = [] as Body[], degrees = 360, beams = 180 } = {},
) {
  const isFree = (x: number, y: number) => x >= 0 && x < world.width && world.blocked[y * world.width + x] === 0;
  const angleIncrement = (degrees * Math.PI) / 180 / beams;
  const angleMin = (-degrees * Math.PI) / 360;
  const rangeMax = 3 * area.cellMetres;
  const from = inCells(area, sensor);
  const discs = bodies.map((body) => ({ ...inCells(area, body), radius: body.radius / area.cellMetres }));
  const ranges = Array.from({ length: beams }, (_, beam): number | null => {
    const yaw = sensor.yaw - area.origin.yaw + angleMin + beam * angleIncrement;
    const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
    for (let cells = 0; cells < 3; cells += STEP_CELLS) {
      const x = from.x + cells * cos;
      const y = from.y + cells * sin;
      const inBody = discs.length > 0 && discs.some((disc) => Math.hypot(disc.x - x, disc.y - y) < disc.radius);
      if (inBody || !isFree(Math.round(x), Math.round(y))) return cells * area.cellMetres;
    }
    return Infinity;
  });
  return { angleMin, angleIncrement, rangeMin: 0.02, rangeMax, ranges };
}
