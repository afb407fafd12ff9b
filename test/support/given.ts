import { type Cell, cellAt, type Grid } from "../../libs/core/grid/index.ts";
import { scanAt } from "../../libs/deciders/simulation/index.ts";
import type { MissionEvent } from "../../libs/mission/events/index.ts";
import { openingMessages } from "../../libs/mission/opening/index.ts";
import { authorOf, type Decider, decisionsOf, MissionLog, robotNamed } from "../../libs/mission/state/index.ts";
import { type Scenario, specOf } from "./missions.ts";

/**
 * A mission whose robots are located and whose first sector is the whole area, for tests that read: given this, when
 * that, then these. Only the deciders under test answer. The test speaks for all the others.
 */
export function givenMission(world: Grid, scenario: Scenario, deciders: readonly Decider[]) {
  const log = new MissionLog();
  const decide = decisionsOf(deciders);

  const when = (event: MissionEvent, cause = log.state?.seq ?? 0): MissionEvent[] => {
    const source = `${authorOf(event.type)}/test`;
    const due = [{ source, position: log.positionOf(source) + 1, cause, event }];
    for (const message of due) {
      const admission = log.admit(message, 0);
      if (admission.kind === "refused") throw new Error(admission.why);
      if (admission.kind === "entry") due.push(...decide(admission.state, admission.entry));
    }
    return due.slice(1).map((message) => message.event);
  };
  const scans = (event: MissionEvent & { robot: string; cell: Cell; scan: string }) => {
    const seq = log.state!.seq + 1;
    const answers = when(event);
    if (answers.some(({ type }) => type === "ScanMerged")) return answers;
    return [...answers, ...when({ type: "ScanMerged", robot: event.robot, cell: event.cell, scan: event.scan }, seq)];
  };
  const arrives = (robot: string) => {
    const { step, granted, cell: here } = robotNamed(log.state!, robot);
    const cell = cellAt(world, granted[0] ?? here);
    return scans({ type: "RobotArrived", robot, step: step + 1, cell, scan: scanAt(world, cell) });
  };

  for (const { event } of openingMessages(specOf(world, scenario), "virtual")) when(event);
  const state = log.state!;
  if (state.phase === "started") when({ type: "SectorsAssigned", sectors: [] });
  for (const { name } of state.robots) arrives(name);

  return {
    state,
    when,
    arrives,
    locates: (robot: string, cell: Cell) => scans({ type: "RobotLocated", robot, cell, scan: scanAt(world, cell) }),
    withAllSensed() {
      state.sensed.fill(1);
      return this;
    },
  };
}
