import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Schedule from "effect/Schedule";
import type { Scope } from "effect/Scope";
import { count, printable } from "../../../libs/core/text/index.ts";
import { hasEnded, type MissionState } from "../../../libs/mission/state/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import { withStartLock } from "../../../libs/nats/operator/index.ts";
import { host, type Service } from "../../../libs/nats/service-host/index.ts";
import type { OpenConsole } from "../../console/index.ts";
import type { Outcome } from "../framework/command.ts";
import { allServices } from "../hosting/all-services.ts";
import { type BrokerChoice, connected, ownBroker } from "../hosting/broker.ts";
import { consoleOfRun } from "../hosting/console.ts";
import { warningsTo } from "../hosting/logs.ts";
import { operatorName } from "../inputs/operator.ts";
import { extentOf } from "../output/extent.ts";
import { missionOutcome } from "../output/outcome.ts";
import { type MoveFileNames, moveFiles } from "../output/move-files.ts";
import { FRAME_MS, missionView, type View } from "../output/view.ts";
import { withFreeNames } from "./free-names.ts";
import { launch } from "./launch.ts";
import { claimRun } from "./live-run.ts";
import { reachableCells } from "./reachable.ts";
import { recordedState } from "./recorded.ts";
import { resumeCommand } from "./resume-command.ts";
import { forgetRun, type SavedRun, saveRun } from "./saved-run.ts";

interface RunMissionOptions extends BrokerChoice, MoveFileNames {
  /** Files that the trace and the path must not overwrite. */
  readonly inputs: readonly string[];
  /** For a run that was begun before: how many of its events are recorded. */
  readonly recordedEvents?: number;
  /** Whether somebody chose the robots' names. */
  readonly named?: boolean;
  readonly by?: string | undefined;
  /** For a console of the run's own, unless one is open already. */
  readonly port?: number | undefined;
  readonly page?: OpenConsole | undefined;
}

/** Takes a run to its end, with the broker and every service hosted by this process. */
export function runMission(run: SavedRun, options: RunMissionOptions): Effect.Effect<Outcome, unknown, Scope> {
  const { mission, world } = run;
  const view = missionView();
  let begun = false;
  let { page } = options;
  const serve = Effect.gen(function* () {
    yield* claimRun(mission);
    const { services, recorded } = yield* allServices(options.data, mission);
    const begin = (run: SavedRun): ReturnType<typeof launch> => {
      if (options.recordedEvents === undefined) saveRun(options.data, run);
      begun = true;
      return launch(run, options.recordedEvents);
    };
    if (options.nats === undefined || options.recordedEvents !== undefined) yield* begin(run);
    else yield* withStartLock(Effect.flatMap(withFreeNames(run, !options.named), begin));
    const watcher = watching(run, view, options.recordedEvents === undefined ? "Running" : "Resuming");
    const unpause = options.recordedEvents === undefined ? [] : [unpausing(options.by ?? operatorName())];
    const ofConsole = page === undefined ? [] : [yield* page.connect({ startsMissions: false })];
    if (page !== undefined) view.say(`Watch it at ${page.url}#mission=${mission}`);
    const { failure } = yield* host([...services, watcher, ...unpause, ...ofConsole], { mission });
    yield* Effect.forkScoped(Effect.repeat(Effect.sync(watcher.show), Schedule.spaced(FRAME_MS)));
    yield* Effect.raceFirst(recorded(mission), failure);
    return watcher.show();
  });
  return Effect.gen(function* () {
    const files = yield* moveFiles(options, options.inputs);
    page ??= yield* consoleOfRun(options.data, options.port);
    const seen = yield* ownBroker(options, { onProgress: view.say }).pipe(
      Effect.flatMap(connected),
      Effect.flatMap((bus) => Effect.provideService(serve, Bus, bus)),
      Effect.scoped,
      Effect.onExit((exit) =>
        Effect.sync(() => {
          view.end();
          if (begun && Exit.isFailure(exit))
            view.say(`The mission is interrupted. To finish it: ${resumeCommand(mission, options)}`);
        }),
      ),
    );
    const state = !files && seen && hasEnded(seen) ? seen : recordedState(options.data, mission, files);
    forgetRun(options.data, mission);
    return missionOutcome(mission, state, world.grid);
  }).pipe(Effect.provide(warningsTo(view.say)));
}

/** A run that was paused when it was interrupted would never finish. A later pause is left alone. */
function unpausing(by: string): Service {
  let done = false;
  return {
    name: "unpausing",
    attach: (hosted) => ({
      onEntry: () => {},
      onCaughtUp({ paused, seq }) {
        const event = { type: "MissionResumed", by } as const;
        if (paused && !done) hosted.publish({ source: `operator/resume-${seq}`, position: 1, cause: 0, event });
        done = true;
      },
    }),
  };
}

/** Shares the services' fold. `show` draws the state that it has seen last, and gives it. */
function watching(run: SavedRun, view: View, verb: string): Service & { show(): MissionState | undefined } {
  let latest: MissionState | undefined;
  let totalCells: number | undefined;
  let announced = false;
  return {
    name: "watcher",
    attach: (hosted) => ({
      onCaughtUp: (state) => (latest = state),
      onEntry(state, { event }) {
        if (event.type === "MissionCreated" && !announced) {
          announced = true;
          const { name, robots, strategy } = event;
          const fleet = `${count(robots.length, "robot")}, ${strategy}, speed ${run.world.speed}`;
          view.say(`${verb} mission ${run.mission} on ${printable(name)}: ${extentOf(event)}, ${fleet}`);
          totalCells = reachableCells(run.world.grid, event);
        }
        if (event.type === "RobotLost" && hosted.caughtUp) view.say(printable(`${event.robot} is lost: ${event.why}`));
        if (hosted.caughtUp && event.type === "MissionPaused")
          view.say(printable(`Paused by ${event.by}. To go on: hfleet resume ${run.mission}`));
        if (hosted.caughtUp && event.type === "RobotStopped")
          view.say(printable(`${event.robot} is stopped by ${event.by}. The mission may wait for hfleet release`));
        if (hasEnded(state)) latest = state;
      },
    }),
    show() {
      if (latest !== undefined) view.show(latest, totalCells);
      return latest;
    },
  };
}
