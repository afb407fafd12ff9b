import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { count, printable } from "../../../libs/core/text/index.ts";
import type { Entry } from "../../../libs/mission/events/index.ts";
import type { MissionState } from "../../../libs/mission/state/index.ts";
import { type Bus, followMission } from "../../../libs/nats/mission-log/index.ts";
import {
  isServed,
  type Launch,
  launchOf,
  type Operation,
  type Started,
  startMission,
} from "../../../libs/nats/operator/index.ts";
import { databaseIn } from "../../../libs/storage/record/index.ts";
import type { startFlags } from "../flags/start.ts";
import type { Outcome, ValuesOf, Work } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";
import { isFleetFile } from "../inputs/is-fleet-file.ts";
import { loadMission } from "../inputs/load-mission.ts";
import { type LoadedMission, refuseSimulationFlags } from "../inputs/mission-options.ts";
import { extentOf } from "../output/extent.ts";
import { type MoveFiles, moveFiles } from "../output/move-files.ts";
import { missionOutcome } from "../output/outcome.ts";
import { isBeingRun } from "../run/live-run.ts";
import { savedRuns } from "../run/saved-run.ts";
import { onLiveBroker } from "./connection.ts";
import type { PreparedLaunch } from "./launch-fleet.ts";

type StartOptions = ValuesOf<typeof startFlags> & { readonly map: string };

const TAKE_UP_MS = 5000;
const LISTED_NAMES = 8;

/** A recorder that has a lost stream in its record rebuilds it in this time. */
const WHILE_REBUILT = Schedule.spaced("1 second").pipe(Schedule.upTo("1 minute"));

export async function start(options: StartOptions): Promise<Work> {
  if (options.path !== undefined && !options.wait)
    throw new InputError({
      source: "--path",
      problem: "the path is known only when the mission ends",
      advice: "Add --wait, or run hfleet export --format path afterwards",
    });
  const { launch, inputs, path } = await prepareLaunch(options);
  const names = { path: options.wait ? (options.path ?? path) : undefined };
  if (path !== undefined && !options.wait)
    tell("Note: without --wait, the file's path is not written. hfleet export --format path writes it afterwards.");
  return Effect.flatMap(moveFiles(names, [...inputs, databaseIn(options.data)]), (files) =>
    onLiveBroker(options, startAndWait(launch, options, files)),
  );
}

const startAndWait = (
  launch: Operation<Launch>,
  options: StartOptions,
  files: MoveFiles | undefined,
): Effect.Effect<Outcome, Error, Bus> =>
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
    // A second try reads the mission from its first entry again.
    let written = 0;
    const onEntry = (state: MissionState, entry: Entry): void => {
      if (entry.seq > written) files?.add(state, entry);
      written = Math.max(written, entry.seq);
    };
    const end = followMission(mission, { onEntry }).pipe(
      Effect.retry(WHILE_REBUILT),
      Effect.onInterrupt(() => Effect.sync(() => tell(`The mission goes on. To end it: hfleet abort ${mission}`))),
    );
    const state = yield* Effect.raceFirst(end, Effect.andThen(warn, Effect.never));
    files?.finish();
    return missionOutcome(mission, state, started.world?.robots ? undefined : started.world?.grid);
  });

async function prepareLaunch(options: StartOptions): Promise<PreparedLaunch> {
  if (await isFleetFile(options.map)) return (await import("./launch-fleet.ts")).launchOfFleet(options);
  const mission = await loadMission(options);
  const real = options.real || mission.real;
  if (real) checkReal(mission, options);
  return {
    launch: Effect.succeed(launchOf(mission, real ? [] : undefined)),
    inputs: mission.inputs,
    path: mission.path,
  };
}

/** The services of a `run` have its mission alone, and its broker ends with it. */
const refuseBrokerOfRun = (dataDir: string): Effect.Effect<void, InputError, Bus> =>
  Effect.gen(function* () {
    if (!(yield* Effect.exists(savedRuns(dataDir), ({ mission }) => isBeingRun(mission)))) return;
    const advice = "Start hfleet serve on another data folder, or when the run has ended";
    yield* Effect.fail(new InputError({ source: dataDir, problem: "an hfleet run is using it", advice }));
  });

function checkReal({ scaled }: LoadedMission, options: StartOptions): void {
  refuseSimulationFlags(options);
  if (!scaled)
    throw new InputError({
      source: options.map,
      problem: "real robots need to know the side of a cell",
      advice: 'Give it in metres, with --cell or as "cell" in the mission file',
    });
}

function outcomeOf({ mission, spec, world }: Started): Outcome {
  const { name, area, robots } = spec;
  const names = robots.map(({ name }) => name);
  const listed = names.length > LISTED_NAMES ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
  const simulated = world ? (world.robots ?? robots).length : 0;
  const kinds = [[robots.length - simulated, "real robot"] as const, [simulated, "simulated robot"] as const];
  const fleet = kinds.flatMap(([number, noun]) => (number > 0 ? [count(number, noun)] : [])).join(" and ");
  return {
    json: { mission, name, status: "running", simulated: simulated === robots.length, area, robots },
    text: printable(`Started mission ${mission} (${name}): ${extentOf(spec)}, ${fleet}: ${listed}.`),
  };
}
