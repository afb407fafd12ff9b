import * as Effect from "effect/Effect";
import { InputError, withFieldNames } from "../../../libs/core/input-error/index.ts";
import { defined } from "../../../libs/core/invariant/index.ts";
import { printable, quoted } from "../../../libs/core/text/index.ts";
import { checkSettings } from "../../../libs/mission/settings/index.ts";
import { cutsCorners } from "../../../libs/mission/state/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import { type Launch, launchOf, type Operation } from "../../../libs/nats/operator/index.ts";
import { CUTS_CORNERS, type Fleet, robotsOn, whyNotOnFloor } from "../../../libs/storage/fleet-file/index.ts";
import { FLAG_NAMES } from "../flags/mission.ts";
import { tell } from "../framework/streams.ts";
import { loadFleet } from "../inputs/load-fleet.ts";
import { missionOfFleet } from "../inputs/mission-of-fleet.ts";
import {
  fieldsOf,
  type LoadedMission,
  type MissionOptions,
  refuseFlags,
  refuseSimulationFlags,
} from "../inputs/mission-options.ts";
import { examine } from "./examine.ts";
import { examineFloor } from "./examine-floor.ts";

export interface PreparedLaunch extends Pick<LoadedMission, "inputs" | "path"> {
  readonly launch: Operation<Launch>;
}

/** A probe ends as soon as it has heard its robots. */
const WAIT_MS = 15_000;

/** Checks the file and the flags at once. The effect then finds where the robots stand, and refuses any in trouble. */
export async function launchOfFleet(options: MissionOptions): Promise<PreparedLaunch> {
  const fleet = await loadFleet(options.map, options);
  refuseFlags(options, ["cell", "robots", "start", "startAt"], "the fleet file and the robots' poses settle that");
  if (fleet.floor) refuseOtherProtocols(fleet);
  const { strategy } = await withFieldNames(FLAG_NAMES, () => checkSettings(fieldsOf(options)));
  const simulated = robotsOn(fleet, "simulated").map(({ name }) => name);
  const isMixed = simulated.length < fleet.robots.length;
  const real = options.fail?.find(
    ({ robot }) => fleet.robots.some(({ name }) => name === robot) && !simulated.includes(robot),
  );
  if (real) throw new InputError({ source: "--fail", problem: `${quoted(real.robot)} is not a simulated robot` });
  if (simulated.length === 0) refuseSimulationFlags({ speed: options.speed, seed: options.seed });
  const floorMission = fleet.floor && (await missionOfFleet(fleet, options));
  if (isMixed && cutsCorners(strategy) && !fleet.cutCorners)
    throw new InputError({
      source: "--strategy",
      problem: `${CUTS_CORNERS}, where a real robot would hit whatever stands there`,
      advice:
        'If all obstacles are virtual, or stand well back from the corners, add "cutCorners: true" to the fleet file',
    });

  const launch = Effect.gen(function* () {
    const { nats } = yield* Bus;
    // A vehicle that ignores requests is heard only with its next regular state.
    const waitMs = Math.max(
      WAIT_MS,
      ...robotsOn(fleet, "vda5050").map(({ stateSeconds }) => (stateSeconds + 5) * 1000),
    );
    const examined = yield* Effect.promise(() =>
      floorMission ? examineFloor(fleet, floorMission, nats) : examine(fleet, nats, waitMs),
    );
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
    if (floorMission) return launchOf(floorMission, simulated);
    const start = examined.map(({ cell }) => defined(cell, "a robot with no error stands on a known cell"));
    const mission = yield* Effect.tryPromise({
      try: () => missionOfFleet(fleet, options, { start }),
      catch: (error) => error as InputError,
    });
    return launchOf(mission, simulated);
  });
  return { launch, inputs: [...fleet.inputs, ...(options.known ?? [])], path: fleet.path };
}

function refuseOtherProtocols({ robots, refuse }: Fleet): void {
  robots.forEach((robot, index) => {
    const why = whyNotOnFloor(robot);
    const advice = 'For a grid mission, give "cell" and no "tool" or --radius. hfleet simulate rehearses either kind';
    if (why) throw refuse(["robots", index, "protocol"], `${quoted(robot.name)} ${why}`, advice);
  });
}
