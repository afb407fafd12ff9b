import { freeRegions, type Grid, indexOf } from "../../libs/core/grid/index.ts";
import { simulate } from "../../libs/deciders/simulation/index.ts";
import { type Placement, placeRobots } from "../../libs/mission/opening/index.ts";
import { tracer } from "../../libs/review/trace/index.ts";

export interface CoverageTrial {
  readonly strategy: string;
  readonly placement: Placement;
  readonly known: boolean;
  readonly turnCost: number;
}

export interface Figures {
  /** From the first departure to the last arrival, in straight moves. */
  readonly makespan: number;
  /** The makespan divided by its lower bound, which is (reachable cells − robots) ÷ robots. */
  readonly ratio: number;
  readonly moves: number;
  /** Moves on to a cell that some robot had been on. */
  readonly repeats: number;
  readonly turns: number;
  readonly cpuSeconds: number;
  /** Each robot's cells, from its start on. */
  readonly paths: readonly (readonly number[])[];
}

/** Simulates a mission and measures its trace. Throws if a reachable cell was missed. */
export function measure(world: Grid, { strategy, placement, known, turnCost }: CoverageTrial): Figures {
  const before = process.cpuUsage();
  const area = { width: world.width, height: world.height, cellMetres: 1, origin: { x: 0, y: 0, yaw: 0 } };
  const spec = { name: "bench", by: "bench", area, strategy, turnCost, returnToStart: false };
  const trace = tracer();
  const paths = new Map<string, number[]>();
  let [first, last, moves, turns] = [Infinity, 0, 0, 0];
  const mission = simulate(world, { ...spec, ...placeRobots(world, placement), ...(known ? { known: world } : {}) });
  for (const { state, entry } of mission)
    for (const record of trace(state, entry)) {
      if (record.type === "start") paths.set(record.robot, [indexOf(world, [record.x, record.y])]);
      if (record.type !== "move") continue;
      const path = paths.get(record.robot)!;
      path.push(indexOf(world, [record.x, record.y]));
      if (path.length > 2 && path.at(-1)! + path.at(-3)! !== 2 * path.at(-2)!) turns++;
      [first, last] = [Math.min(first, record.depart), Math.max(last, record.arrive)];
      moves++;
    }
  const { user, system } = process.cpuUsage(before);

  const { regionOf, sizes } = freeRegions(world);
  const regions = new Set([...paths.values()].map((path) => regionOf[path[0]!]!));
  const reachable = [...regions].reduce((sum, region) => sum + sizes[region]!, 0);
  const visited = new Set([...paths.values()].flat()).size;
  if (visited < reachable) throw new RangeError(`${strategy} visited ${visited} of ${reachable} reachable cells`);
  const work = reachable - paths.size;
  const makespan = moves === 0 ? 0 : last - first;
  return {
    makespan,
    ratio: work === 0 ? 1 : (makespan * paths.size) / work,
    moves,
    repeats: moves - work,
    turns,
    cpuSeconds: (user + system) / 1e6,
    paths: [...paths.values()],
  };
}
