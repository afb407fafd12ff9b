import type { Grid } from "../../core/grid/index.ts";
import type { Entry, Message } from "../../mission/events/index.ts";
import { type MissionSpec, openingMessages } from "../../mission/opening/index.ts";
import { type Decider, decisionsOf, hasEnded, MissionLog, type MissionState } from "../../mission/state/index.ts";
import { allDeciders } from "../all/index.ts";
import { Agenda } from "./agenda.ts";
import { idealRobots, type RobotBehaviour } from "./ideal-robots.ts";

export interface SimulationOptions extends RobotBehaviour {
  /** Operators' orders, and when they are given. */
  readonly orders?: readonly { readonly atMs: number; readonly event: Message["event"] }[] | undefined;
  /** In place of the services' own, as when a benchmark times them. */
  readonly deciders?: readonly Decider[] | undefined;
}

/** An entry, and the state that has just folded it. The state is one object that changes as the mission goes on. */
export interface Moment {
  readonly entry: Entry;
  readonly state: MissionState;
}

/** Runs a mission on the services' own deciders and a log in memory. Only the robots' moves take time. */
export function* simulate(world: Grid, spec: MissionSpec, options: SimulationOptions = {}): Generator<Moment, void> {
  const log = new MissionLog();
  const decide = decisionsOf(options.deciders ?? allDeciders());
  const agenda = new Agenda<Message>();
  const robots = idealRobots(world, options, (afterMs, message) => agenda.add(afterMs, message));
  options.orders?.forEach(({ atMs, event }, index) =>
    agenda.add(atMs, { source: `operator/${index}`, position: 1, cause: 0, event }),
  );

  for (let due = openingMessages(spec, "virtual"); ;) {
    for (const message of due) {
      const admission = log.admit(message, agenda.nowMs);
      if (admission.kind === "refused") throw new RangeError(`${message.event.type} was refused: ${admission.why}`);
      if (admission.kind === "dropped") continue;
      const { state, entry } = admission;
      yield admission;
      if (hasEnded(state)) return;
      for (const decision of decide(state, entry)) due.push(decision);
      robots(state, entry);
    }
    const next = agenda.next();
    if (next === undefined) throw new RangeError(`The mission came to a standstill after event ${log.state?.seq}`);
    due = [next];
  }
}
