import * as Effect from "effect/Effect";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { printable, quoted } from "../../../libs/core/text/index.ts";
import { cutsCorners } from "../../../libs/mission/state/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import type { Launch, Operation } from "../../../libs/nats/operator/index.ts";
import { CUTS_CORNERS, robotsOn } from "../../../libs/storage/fleet-file/index.ts";
import { tell } from "../framework/streams.ts";
import { planOfFleet, refuseFlags } from "../inputs/fleet-plan.ts";
import { loadFleet } from "../inputs/load-fleet.ts";
import type { PlanOptions } from "../inputs/plan.ts";
import { examine } from "./examine.ts";

/** A probe ends as soon as it has heard its robots. */
const WAIT_MS = 15_000;

/** Checks the file and the flags at once. The effect then finds where the robots stand, and refuses any in trouble. */
export async function launchOfFleet(options: PlanOptions): Promise<Operation<Launch>> {
  const fleet = await loadFleet(options.map);
  const { cell, robots, start, fail } = options;
  refuseFlags({ cell, robots, start: start[0] }, "the fleet file and the robots' poses settle that");
  const simulated = robotsOn(fleet, "simulated").map(({ name }) => name);
  const isMixed = simulated.length < fleet.robots.length;
  const real = fail.find(({ robot }) => fleet.robots.some(({ name }) => name === robot) && !simulated.includes(robot));
  if (real) throw new InputError({ source: "--fail", problem: `${quoted(real.robot)} is not a simulated robot` });
  if (simulated.length === 0)
    refuseFlags({ speed: options.speed, seed: options.seed }, "it is for simulated robots, and these are real ones");
  if (isMixed && cutsCorners(options.strategy?.toLowerCase() ?? "") && !fleet.cutCorners)
    throw new InputError({
      source: "--strategy",
      problem: `${CUTS_CORNERS}, where a real robot would hit whatever stands there`,
      advice:
        'If all obstacles are virtual, or stand well back from the corners, add "cutCorners: true" to the fleet file',
    });

  return Effect.gen(function* () {
    const { nats } = yield* Bus;
    // A vehicle that ignores requests is heard only with its next regular state.
    const waitMs = Math.max(
      WAIT_MS,
      ...robotsOn(fleet, "vda5050").map(({ stateSeconds }) => (stateSeconds + 5) * 1000),
    );
    const examined = yield* Effect.promise(() => examine(fleet, nats, waitMs));
    const textsOf = (kind: string): { name: string; text: string }[] =>
      examined.flatMap(({ name, findings }) =>
        findings.flatMap(({ level, text }) => (level === kind ? [{ name, text }] : [])),
      );
    const [error, ...more] = textsOf("error");
    if (error !== undefined) {
      const advice = more.length > 0 ? "hfleet doctor lists the other faults" : undefined;
      const [place, problem] = [`robot ${quoted(error.name)}`, error.text.replace(/\.$/, "")];
      return yield* Effect.fail(new InputError({ source: fleet.source, place, problem, advice }));
    }
    for (const { name, text } of textsOf("warning")) tell(printable(`Warning on ${name}: ${text}`));
    const starts = examined.map(({ cell }) => cell!);
    const plan = yield* Effect.tryPromise({
      try: () => planOfFleet(fleet, options, starts),
      catch: (error) => error as InputError,
    });
    const { spec, world: grid, speed = 1, seed, failures } = plan;
    if (simulated.length === 0) return { spec };
    return { spec, world: { grid, speed, seed, failures, robots: isMixed ? simulated : undefined } };
  });
}
