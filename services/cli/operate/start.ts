import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import { type Bus, followMission } from "../../../libs/nats/mission-log/index.ts";
import {
  isServed,
  type Launch,
  type Operation,
  type Started,
  startMission,
} from "../../../libs/nats/operator/index.ts";
import type { startFlags } from "../flags/start.ts";
import type { Outcome, ValuesOf, Work } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";
import { isFleetFile } from "../inputs/is-fleet-file.ts";
import { type Plan, planOf } from "../inputs/plan.ts";
import { missionOutcome } from "../output/outcome.ts";
import { isBeingRun } from "../run/live-run.ts";
import { savedRuns } from "../run/saved-run.ts";
import { onLiveBroker } from "./connection.ts";

type StartOptions = ValuesOf<typeof startFlags> & { readonly map: string };

const TAKE_UP_MS = 5000;
const LISTED_NAMES = 8;

/** A recorder that has a lost stream in its record rebuilds it in this time. */
const WHILE_REBUILT = Schedule.spaced("1 second").pipe(Schedule.upTo("1 minute"));

export async function start(options: StartOptions): Promise<Work> {
  const launch = await launchOf(options);
  return onLiveBroker(
    options,
    Effect.gen(function* () {
      if (options.nats === undefined) yield* refuseBrokerOfRun(options.data);
      const started = yield* Effect.flatMap(launch, startMission);
      const { mission } = started;
      const outcome = outcomeOf(started);
      if (options.wait) tell(outcome.text);
      const warn = Effect.map(isServed(mission, TAKE_UP_MS), (served) => {
        if (!served)
          tell(
            `Warning: no service has taken the mission up. It begins as soon as hfleet serve runs on this broker. To prevent that: hfleet abort ${mission}`,
          );
      });
      if (!options.wait) return yield* Effect.as(warn, outcome);
      const end = followMission(mission, {}).pipe(
        Effect.retry(WHILE_REBUILT),
        Effect.onInterrupt(() => Effect.sync(() => tell(`The mission goes on. To end it: hfleet abort ${mission}`))),
      );
      const state = yield* Effect.raceFirst(end, Effect.andThen(warn, Effect.never));
      return missionOutcome(mission, state, started.world?.robots ? undefined : started.world?.grid);
    }),
  );
}

async function launchOf(options: StartOptions): Promise<Operation<Launch>> {
  if (await isFleetFile(options.map)) return (await import("./launch-fleet.ts")).launchOfFleet(options);
  const plan = await planOf(options);
  const { spec, world: grid, speed = 1, seed, failures } = plan;
  const real = options.real || plan.real;
  if (real) checkReal(plan, options);
  const world = real ? undefined : { grid, speed, seed, failures };
  return Effect.succeed({ spec, world, defaultNames: !plan.named });
}

/** The services of a `run` have its mission alone, and its broker ends with it. */
const refuseBrokerOfRun = (dataDir: string): Effect.Effect<void, InputError, Bus> =>
  Effect.gen(function* () {
    if (!(yield* Effect.exists(savedRuns(dataDir), ({ mission }) => isBeingRun(mission)))) return;
    const advice = "Start hfleet serve on another data folder, or when the run has ended";
    yield* Effect.fail(new InputError({ source: dataDir, problem: "an hfleet run is using it", advice }));
  });

function checkReal({ scaled }: Plan, { fail, speed, seed, map }: StartOptions): void {
  const [flag] = Object.entries({ fail: fail[0], speed, seed }).find(([, value]) => value !== undefined) ?? [];
  if (flag !== undefined)
    throw new InputError({ source: `--${flag}`, problem: "it is for simulated robots, and these are real ones" });
  if (!scaled)
    throw new InputError({
      source: map,
      problem: "real robots need to know the side of a cell",
      advice: 'Give it in metres, with --cell or as "cell" in the mission file',
    });
}

function outcomeOf({ mission, spec: { name, area, robots }, world }: Started): Outcome {
  const names = robots.map(({ name }) => name);
  const listed = names.length > LISTED_NAMES ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
  const simulated = world ? (world.robots ?? robots).length : 0;
  const kinds = [[robots.length - simulated, "real robot"] as const, [simulated, "simulated robot"] as const];
  const fleet = kinds.flatMap(([number, noun]) => (number > 0 ? [count(number, noun)] : [])).join(" and ");
  return {
    json: { mission, name, status: "running", simulated: simulated === robots.length, area, robots },
    text: printable(`Started mission ${mission} (${name}): ${area.width}×${area.height} cells, ${fleet}: ${listed}.`),
  };
}
