import * as Effect from "effect/Effect";
import { InputError } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import { modeOf } from "../../robots/link/index.ts";
import { askBroker, Bus } from "../mission-log/index.ts";
import { isSimulated } from "./claims.ts";
import { listenersAmong } from "./listeners.ts";
import type { LiveMission } from "./live.ts";
import type { Operation } from "./operation.ts";

export interface OtherMissions {
  readonly live: readonly LiveMission[];
  /** The missions whose robots' names are taken. */
  readonly nameHolders: readonly LiveMission[];
}

const has = (missions: readonly LiveMission[], name: string): boolean =>
  missions.some(({ state }) => state.robotsByName.has(name));

/** For simulated robots: the first of r1, r2, … that none of `nameHolders` has or has had, and that no real robot answers to. */
export const freeNames = ({ live, nameHolders }: OtherMissions, count: number): Operation<string[]> =>
  Effect.gen(function* () {
    const names: string[] = [];
    for (let number = 1; names.length < count;) {
      const next: string[] = [];
      for (; names.length + next.length < count; number++) if (!has(nameHolders, `r${number}`)) next.push(`r${number}`);
      const real = yield* realAmong(live, next);
      names.push(...next.filter((name) => !real.includes(name)));
    }
    return names;
  });

export const checkNames = (
  { live, nameHolders }: OtherMissions,
  names: readonly string[],
  simulated: boolean,
): Operation<void> =>
  Effect.gen(function* () {
    for (const name of names) for (const holder of nameHolders) yield* checkNotHeld(holder, name);
    const [real] = simulated ? yield* realAmong(live, names) : [];
    if (real === undefined) return;
    yield* Effect.fail(
      new InputError({
        source: `robot ${quoted(real)}`,
        problem: "a real robot of that name is connected, and would obey the simulated one's commands",
        advice: "Choose another name, or rehearse with hfleet simulate",
      }),
    );
  });

/** A withdrawn robot stays its mission's until it is known to stand still. */
function checkNotHeld({ mission, state }: LiveMission, name: string): Effect.Effect<void, InputError> {
  const robot = state.robotsByName.get(name);
  if (robot === undefined || modeOf(state, robot) === "end") return Effect.void;
  return Effect.fail(
    new InputError({
      source: `robot ${quoted(name)}`,
      problem: `it is in mission ${mission} (${state.created.name}), and a robot is in one mission at a time`,
      advice:
        robot.status === "withdrawn"
          ? "It is withdrawn, but has not been seen to halt: wait for that, or for the mission's end"
          : "Withdraw it there, or wait for that mission to end",
    }),
  );
}

const realAmong = (live: readonly LiveMission[], names: readonly string[]): Operation<string[]> =>
  Effect.gen(function* () {
    const { nats } = yield* Bus;
    const simulated = yield* Effect.filter(live, ({ mission }) => isSimulated(mission));
    const notSimulated = names.filter((name) => !has(simulated, name));
    return yield* askBroker("look for real robots", () => listenersAmong(nats, notSimulated));
  });
