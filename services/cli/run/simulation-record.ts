import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { Entry } from "../../../libs/mission/events/index.ts";
import { databaseIn, openWriter } from "../../../libs/storage/record/index.ts";

export interface SimulationRecord {
  readonly mission: string;
  add(entry: Entry): void;
  commit(): void;
}

/**
 * Records a simulation as the latest mission. Repeating the latest one adds nothing, except that it completes a record
 * that was cut short. Repeating an earlier one gives the id a number.
 */
export const simulationRecord = (dataDir: string, id: string): Effect.Effect<SimulationRecord, never, Scope> =>
  Effect.gen(function* () {
    const open = Effect.sync(() => openWriter(databaseIn(dataDir)));
    const writer = yield* Effect.acquireRelease(open, (opened) => Effect.sync(() => opened.close()));
    let mission = id;
    for (let copy = 2; writer.find(mission) !== undefined && writer.mission().id !== mission; copy++)
      mission = `${id}-${copy}`;
    const entries: Entry[] = [];
    return {
      mission,
      add: (entry) => void entries.push(entry),
      commit: () => writer.append(mission, entries.splice(0)),
    };
  });
