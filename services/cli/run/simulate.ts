import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { defined } from "../../../libs/core/invariant/index.ts";
import { type Moment, simulate } from "../../../libs/deciders/simulation/index.ts";
import { type CheckedMission, openingMessages } from "../../../libs/mission/opening/index.ts";
import { hasEnded, type MissionState } from "../../../libs/mission/state/index.ts";
import type { Outcome } from "../framework/command.ts";
import { loadMission } from "../inputs/load-mission.ts";
import type { MissionOptions } from "../inputs/mission-options.ts";
import { missionOutcome } from "../output/outcome.ts";
import { checkMoveFiles, type MoveFileNames, moveFiles } from "../output/move-files.ts";
import { FRAME_MS, missionView } from "../output/view.ts";
import { reachableCells } from "./reachable.ts";

interface SimulateOptions extends MissionOptions, MoveFileNames {
  readonly data: string | undefined;
}

export async function simulateMission(options: SimulateOptions): Promise<Effect.Effect<Outcome, never, Scope>> {
  const mission = await loadMission(options);
  const { spec, world, failures } = mission;
  const names = { trace: options.trace, path: options.path ?? mission.path };
  checkMoveFiles(names, spec.floor !== undefined);
  return Effect.gen(function* () {
    const files = yield* moveFiles(names, mission.inputs);
    const id = idOf(mission);
    const record = options.data === undefined ? undefined : yield* openRecord(options.data, id);
    const moments = simulate(world, spec, { failures });
    const totalCells = reachableCells(world, spec);
    const view = missionView();
    for (;;) {
      const state = advance(moments, ({ state, entry }) => {
        files?.add(state, entry);
        record?.add(entry);
      });
      record?.commit();
      view.show(state, totalCells);
      if (hasEnded(state)) {
        files?.finish();
        return missionOutcome(record?.mission ?? id, state, world);
      }
      // Signals are seen only between turns of the event loop.
      yield* Effect.promise(() => setImmediate());
    }
  });
}

const openRecord = (
  dataDir: string,
  id: string,
): ReturnType<typeof import("./simulation-record.ts").simulationRecord> =>
  Effect.flatMap(
    Effect.promise(() => import("./simulation-record.ts")),
    ({ simulationRecord }) => simulationRecord(dataDir, id),
  );

/** Simulates for the time of one frame, or to the end. */
function advance(moments: Iterator<Moment, void>, take: (moment: Moment) => void): MissionState {
  for (const untilMs = performance.now() + FRAME_MS; ;) {
    const moment = defined(moments.next().value ?? undefined, "a simulation goes on until its mission ends");
    take(moment);
    const { state } = moment;
    if (hasEnded(state) || (state.seq % 64 === 0 && performance.now() > untilMs)) return state;
  }
}

/** The same simulation has the same id, so that its whole output can be compared. */
function idOf({ spec, world, failures }: CheckedMission): string {
  const told = JSON.stringify([openingMessages(spec, "virtual"), failures]);
  return `sim-${createHash("sha256").update(told).update(world.blocked).digest("hex").slice(0, 10)}`;
}
