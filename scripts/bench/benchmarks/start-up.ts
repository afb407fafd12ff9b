import { type Benchmark, median } from "../benchmark.ts";
import { isMove, recorded } from "../rig/record.ts";
import { Sandbox } from "../rig/sandbox.ts";

const millisecondsOf = (args: readonly string[]): Promise<number> =>
  Sandbox.during(async (sandbox) => {
    const startMs = performance.now();
    await sandbox.runToEnd(args);
    return performance.now() - startMs;
  });

/** In an empty folder, so `run` starts a broker and makes a database. The move's time is the broker's. */
const firstMoveMs = (program: string): Promise<number> =>
  Sandbox.during(async (sandbox) => {
    const startMs = Date.now();
    await sandbox.runToEnd([program, "run", "8x8", "--port", "0"]);
    return [...recorded(sandbox)].find(isMove)!.atMs - startMs;
  });

export const startUp: Benchmark = async ({ program, quick }) => {
  const [empty, help, firstMove]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < (quick ? 3 : 15); round++) {
    empty.push(await millisecondsOf(["--eval", ""]));
    help.push(await millisecondsOf([program, "--help"]));
    if (round % 5 === 0) firstMove.push(await firstMoveMs(program));
  }
  const baseline = { what: "empty Node process", value: median(empty) };
  return [
    { what: "hfleet --help", value: median(help), unit: "ms", baseline, atMost: 3 },
    { what: "First move of hfleet run", value: median(firstMove), unit: "ms", atMost: 1500 },
  ];
};
