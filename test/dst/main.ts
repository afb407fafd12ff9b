// The fault simulation: `npm run dst -- --seeds 10000 [--from 1]`, or `--seed N` for one run in full.
// With `--floors`, the missions are floor missions.
import { parseArgs } from "node:util";
import { formatMovingAi } from "../../libs/storage/map-formats/index.ts";
import { isSettled } from "./checks.ts";
import { failureOf, runSeed } from "./run.ts";

const text = { type: "string" } as const;
const { values } = parseArgs({ options: { seeds: text, from: text, seed: text, floors: { type: "boolean" } } });
const [from, seeds] = [Number(values.seed ?? values.from ?? 1), Number(values.seed ? 1 : (values.seeds ?? 1000))];
if (!Number.isInteger(from) || !Number.isInteger(seeds) || seeds < 1) {
  console.error("--seeds, --from and --seed take whole numbers, and --seeds is 1 or more");
  process.exit(2);
}

const counts = new Map<string, number>();
const add = (what: string, count = 1): unknown => counts.set(what, (counts.get(what) ?? 0) + count);
let failures = 0;
for (let seed = from; seed < from + seeds; seed++) {
  const outcome = runSeed(seed, values.floors ? "floor" : "grid");
  const { state, record, faultLog, spec, truth, loggedAnswers } = outcome.trial;
  if (values.seed) {
    console.log(`${formatMovingAi(truth.world)}${spec.known ? "With a stale prior map" : ""}`);
    const lines = [
      ...faultLog.map(({ atMs, kind, detail }) => ({ atMs, line: `FAULT ${kind} ${detail}` })),
      ...record.map(({ atMs, seq, cause, event }) => ({ atMs, line: `${seq} (${cause}) ${JSON.stringify(event)}` })),
    ];
    for (const { atMs, line } of lines.sort((a, b) => a.atMs - b.atMs)) console.log(`${Math.round(atMs)} ms  ${line}`);
  }
  add(`missions ${state.phase}`);
  add("events", record.length);
  add("missions whose work was compared with the truth", Number(isSettled(outcome.trial)));
  add(`answers that a restarted planner found in the log: ${spec.strategy}`, loggedAnswers);
  add("moves retraced", record.filter(({ event }) => "retraced" in event).length);
  add("robots that gave way", record.filter(({ event }) => event.type === "RobotGaveWay").length);
  for (const { kind } of faultLog) add(`fault: ${kind}`);
  if (outcome.problems.length === 0) continue;
  failures++;
  console.log(failureOf(seed, outcome));
}
for (const [what, count] of [...counts].sort()) console.log(`${String(count).padStart(9)}  ${what}`);
const { user, system } = process.cpuUsage();
console.log(`${failures} of ${seeds} seeds failed, in ${((user + system) / 1e6).toFixed(0)} s of CPU`);
process.exitCode = failures > 0 ? 1 : 0;
