import { emptyGrid, type Grid } from "../../../libs/core/grid/index.ts";
import { DECIDING_SERVICES } from "../../../libs/mission/state/index.ts";
import { readMap } from "../../../libs/storage/map-formats/index.ts";
import { hasTestData, testData } from "../../../test/support/test-data.ts";
import type { Figure, Benchmark } from "../benchmark.ts";
import { type Mission, simulateByCommand, type Simulated, simulateInTurn } from "../rig/simulation.ts";
import { scatteredWorld } from "../rig/worlds.ts";

const CELLS_PER_ROBOT = 1024;

const microsecondsPerMove = ({ ms, moves }: Simulated): number => (1000 * ms) / moves;

const slowestDecisions = (name: string, { slowestMs }: Simulated): Figure[] =>
  DECIDING_SERVICES.map((service, index) => ({
    what: `${name}, slowest decision of ${service}`,
    value: slowestMs[index]!,
    unit: "ms",
  }));

/** `hfleet simulate` on a city map, compared with only serialising its events. The target is for the default strategy. */
export const simulateCity: Benchmark = async ({ program, quick }) => {
  if (!hasTestData) throw new Error("This benchmark needs the MovingAI maps. HFLEET_TEST_DATA names their folder.");
  const [map, robots] = quick ? ["random-32-32-10", 4] : ["Berlin_1_256", 100];
  const { grid: world } = await readMap(testData("maps/movingai", `${map}.map`), {});
  const mission = { world, robots, strategy: "hilbert", serialises: true };
  const [hilbert, fast] = (await simulateInTurn([mission, { ...mission, strategy: "fast" }])) as [Simulated, Simulated];
  const { ms } = await simulateByCommand(program, mission);
  const baselineOf = ({ jsonMs }: Simulated): NonNullable<Figure["baseline"]> => ({ what: "JSON", value: jsonMs });
  const beside = (strategy: string, result: Simulated): Figure[] => [
    { what: `${strategy}, the simulation alone`, value: result.ms, unit: "ms", baseline: baselineOf(result) },
    { what: strategy, value: microsecondsPerMove(result), unit: "µs a move" },
    ...slowestDecisions(strategy, result),
  ];
  const what = `hfleet simulate ${map} with ${robots} robots`;
  return [
    { what, value: ms, unit: "ms", baseline: baselineOf(hilbert), atMost: 10 },
    ...beside("hilbert", hilbert),
    ...beside("fast", fast),
  ];
};

/** How the time for a move grows with 16 times the area and the fleet, and the memory that the larger one takes. */
export const simulateGrowth: Benchmark = async ({ program, quick }) => {
  const [small, large] = quick ? [64, 128] : [256, 1024];
  const missionOn = (world: Grid): Mission => ({
    world,
    robots: world.blocked.length / CELLS_PER_ROBOT,
    strategy: "hilbert",
  });
  const floors = { empty: (side: number) => emptyGrid(side, side), "5% holes": scatteredWorld };
  const figures: Figure[] = [];
  for (const [floor, worldOf] of Object.entries(floors)) {
    // The first run is slow while V8 compiles the code. Counting it would hide the growth.
    const [, base, grown] = await simulateInTurn([small, small, large].map((side) => missionOn(worldOf(side))));
    const what = `${large}×${large}, ${floor}`;
    const baseline = { what: `${small}×${small}`, value: microsecondsPerMove(base!) };
    figures.push({ what, value: microsecondsPerMove(grown!), unit: "µs a move", baseline, atMost: 1.5 });
    figures.push(...slowestDecisions(what, grown!));
  }
  const { peakMegabytes } = await simulateByCommand(program, missionOn(scatteredWorld(large)));
  const what = `hfleet simulate ${large}×${large}, 5% holes, peak memory`;
  return [...figures, { what, value: peakMegabytes, unit: "MB", atMost: 500 }];
};
