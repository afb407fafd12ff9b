import { type Figure, type Benchmark, median } from "../benchmark.ts";
import { relayAtFullSpeed } from "../relay/index.ts";
import { eventsPerMove } from "../relay/message-mix.ts";
import { type FullSpeedRun, runAtFullSpeed, type FullSpeedTrial } from "../rig/full-speed.ts";

const ROBOTS = 256;

/** Takes turns between the services and the relay, and gives the median of each. */
export async function comparedWithRelay(
  program: string,
  trial: FullSpeedTrial,
  rounds: number,
): Promise<[Figure, FullSpeedRun]> {
  const runs: FullSpeedRun[] = [];
  const bare: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const run = await runAtFullSpeed(program, trial);
    runs.push(run);
    bare.push(run.moves / (await relayAtFullSpeed(run.mix, trial.robots, run.moves, trial.syncAlways)));
  }
  const figure = {
    what: `${trial.robots} robots on ${trial.side}×${trial.side}`,
    value: median(runs.map(({ moves, seconds }) => moves / seconds)),
    unit: "moves/s",
    baseline: { what: "bare relay", value: median(bare) },
  };
  return [figure, runs[0]!];
}

/** `hfleet run --speed max`, and the size of its record. */
export const throughput: Benchmark = async ({ program, quick }) => {
  const [pace, run] = await comparedWithRelay(program, { side: quick ? 96 : 192, robots: ROBOTS }, quick ? 1 : 3);
  return [
    { ...pace, atLeast: 0.5 },
    { what: "Log", value: eventsPerMove(run.mix), unit: "events a move" },
    { what: "Record", value: run.recordBytes / run.moves, unit: "bytes a move", atMost: 1000 },
  ];
};
