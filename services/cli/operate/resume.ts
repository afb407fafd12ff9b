import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import { isServed, type LiveMission, liveMissions, order, resolveMission } from "../../../libs/nats/operator/index.ts";
import type { Outcome, Work } from "../framework/command.ts";
import { connected, runningBroker } from "../hosting/broker.ts";
import { operatorName } from "../inputs/operator.ts";
import { isBeingRun } from "../run/live-run.ts";
import { type ResumeOptions, resumeRun } from "../run/resume.ts";
import { savedRuns } from "../run/saved-run.ts";
import { outcomeOf } from "./orders.ts";

/** To a mission that a process is running, `resume` is an order. Otherwise it finishes an interrupted run. */
export async function resume(options: ResumeOptions): Promise<Work> {
  const settings =
    (options.speed ?? options.trace ?? options.path) === undefined ? await runningBroker(options) : undefined;
  if (settings === undefined) return resumeRun(options);
  const asOrder = Effect.provideServiceEffect(resumeLive(options), Bus, connected(settings)).pipe(
    // The local broker of a run that was killed a moment ago may still be stopping.
    Effect.catchIf(
      (error) => options.nats === undefined && error instanceof InputError && error.fault.source === "--nats",
      () => Effect.succeed(undefined),
    ),
    Effect.scoped,
  );
  return Effect.flatMap(asOrder, (outcome): Effect.Effect<Outcome, unknown, Scope> => {
    const work = outcome ?? resumeRun(options);
    return Effect.isEffect(work) ? work : Effect.succeed(work);
  });
}

/** Gives nothing when there is no mission to give the order to. */
const resumeLive = (options: ResumeOptions): Effect.Effect<Outcome | undefined, Error, Bus> =>
  Effect.gen(function* () {
    const { mission: wanted, by = operatorName() } = options;
    const meant = (yield* liveMissions).filter(
      ({ mission, state }) => wanted === undefined || wanted === mission || wanted === state.created.name,
    );
    if (meant.length === 0 || (yield* Effect.exists(meant, (live) => isInterrupted(live, options)))) return undefined;
    const paused = meant.filter(({ state }) => state.paused);
    const mission = paused.length === 1 ? paused[0]!.mission : yield* resolveMission(wanted);
    return yield* outcomeOf(yield* order(mission, { type: "MissionResumed", by }));
  });

const isInterrupted = ({ mission }: LiveMission, { data, nats }: ResumeOptions): Effect.Effect<boolean, never, Bus> =>
  Effect.gen(function* () {
    if (!savedRuns(data).some((run) => run.mission === mission) || (yield* isBeingRun(mission))) return false;
    // `serve` carries on the runs of its data folder, and whatever has the local broker keeps a second process out.
    return nats !== undefined || !(yield* isServed(mission));
  });
