import { type Benchmark, median } from "../benchmark.ts";
import { runAtFullSpeed } from "../rig/full-speed.ts";

const CELLS_PER_ROBOT = 512;

/** How the time for a move through `hfleet run` grows with 16 times the area and the fleet. */
export const runGrowth: Benchmark = async ({ program, quick }) => {
  const nameOf = (side: number): string => `${side}×${side} with ${side ** 2 / CELLS_PER_ROBOT} robots`;
  const microsecondsOn = async (side: number): Promise<number> => {
    const { seconds, moves } = await runAtFullSpeed(program, { side, robots: side ** 2 / CELLS_PER_ROBOT });
    return (1e6 * seconds) / moves;
  };
  const [small, large] = quick ? [32, 128] : [128, 512];
  const base = median([await microsecondsOn(small), await microsecondsOn(small), await microsecondsOn(small)]);
  const baseline = { what: nameOf(small), value: base };
  return [{ what: nameOf(large), value: await microsecondsOn(large), unit: "µs a move", baseline, atMost: 1.5 }];
};
