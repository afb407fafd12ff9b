import { existsSync } from "node:fs";
import * as Effect from "effect/Effect";
import { InputError } from "../../../libs/core/input-error/index.ts";
import type { EventOf } from "../../../libs/mission/events/index.ts";
import { LOGIC_VERSION, logicOf } from "../../../libs/mission/state/index.ts";
import type { World } from "../../../libs/nats/simulator-worlds/index.ts";
import { databaseIn, openReader, type RecordedMission } from "../../../libs/storage/record/index.ts";
import type { Work } from "../framework/command.ts";
import { tell } from "../framework/streams.ts";
import type { BrokerChoice } from "../hosting/broker.ts";
import { missionOutcome } from "../output/outcome.ts";
import { checkMoveFiles, type MoveFileNames, moveFiles } from "../output/move-files.ts";
import { recordedState } from "./recorded.ts";
import { resumeCommand } from "./resume-command.ts";
import { runMission } from "./run-mission.ts";
import { forgetRun, loadRun, type SavedRun, savedRuns } from "./saved-run.ts";

export interface ResumeOptions extends BrokerChoice, MoveFileNames {
  readonly by: string | undefined;
  readonly mission: string | undefined;
  readonly speed: World["speed"] | undefined;
}

export function resumeRun(options: ResumeOptions): Work {
  const { data } = options;
  const { mission, record } = findRun(data, options.mission);
  const unfinished = savedRuns(data).map((run) => run.mission);
  const inputs = [databaseIn(data)];
  // A run may have been killed between its last event and its summary, so this is no mistake.
  if (record !== undefined && record.status !== "unfinished")
    return Effect.gen(function* () {
      if (options.trace !== undefined)
        checkMoveFiles(options, recordedState(data, mission, undefined).floor !== undefined);
      const state = recordedState(data, mission, yield* moveFiles(options, inputs));
      forgetRun(data, mission);
      tell(`Mission ${mission} has ended already.`);
      for (const other of unfinished)
        if (other !== mission) tell(`Another run has not: ${resumeCommand(other, { data })}`);
      return missionOutcome(mission, state);
    });
  if (!unfinished.includes(mission))
    throw new InputError({
      source: mission,
      problem: `${data} has no simulated world for it: only a mission that hfleet run began there can be resumed`,
      advice: record?.generation ? "Start hfleet serve to carry on with it" : undefined,
    });
  const run = loadRun(data, mission);
  const state = record && recordedState(data, mission, undefined);
  const created = state?.created ?? createdOf(run);
  const logic = state ? logicOf(state) : (created?.logic ?? LOGIC_VERSION);
  if (logic > LOGIC_VERSION)
    throw new InputError({
      source: mission,
      problem: `it runs under decision logic ${logic}, and this hfleet has ${LOGIC_VERSION}`,
      advice: "Upgrade hfleet",
    });
  checkMoveFiles(options, created?.floor !== undefined);
  const world = { ...run.world, speed: options.speed ?? run.world.speed };
  return runMission({ ...run, world }, { ...options, inputs, recordedEvents: record?.events ?? 0 });
}

function createdOf({ opening }: SavedRun): EventOf<"MissionCreated"> | undefined {
  const created = opening[0]?.event;
  return created?.type === "MissionCreated" ? created : undefined;
}

/** A run that was killed in its first moments is saved, but not yet in the record. */
function findRun(dataDir: string, wanted: string | undefined): { mission: string; record?: RecordedMission } {
  const saved = savedRuns(dataDir);
  const reader = saved.length === 0 || existsSync(databaseIn(dataDir)) ? openReader(databaseIn(dataDir)) : undefined;
  try {
    const latestAtMs = reader?.missions().at(-1)?.startedAtMs ?? 0;
    const unrecorded = saved
      .filter(({ mission }) => reader?.find(mission) === undefined)
      .findLast(({ mission, savedAtMs }) => (wanted === undefined ? savedAtMs > latestAtMs : mission === wanted));
    if (unrecorded !== undefined) return { mission: unrecorded.mission };
    if (reader === undefined) throw new InputError({ source: dataDir, problem: "it has no such mission" });
    const record = reader.mission(wanted);
    return { mission: record.id, record };
  } finally {
    reader?.close();
  }
}
