import { hasEnded, LOGIC_VERSION } from "../../libs/mission/state/index.ts";
import { problemsOf } from "./checks.ts";
import { actAsOperator, FAULTS, LONGEST_FAULT_MS, upgrade } from "./faults.ts";
import { type Ground, Trial } from "./trial.ts";

/** Ten times what the longest of these missions needs. */
const CALM_MS = 1_200_000;
/** A mission that spins without time passing is stopped by this. */
const MOST_EVENTS = 20_000;

interface Outcome {
  readonly trial: Trial;
  /** Empty when all is well. */
  readonly problems: readonly string[];
}

/** A storm of faults, in which the mission must stay safe, and then calm, in which it must end. */
export function runSeed(seed: number, ground: Ground = "grid"): Outcome {
  const trial = new Trial(seed, ground);
  const { dice, network } = trial;
  // Each seed draws from only some kinds, so that rare pairs of faults meet often (Groce et al., "Swarm testing").
  const kinds = Object.keys(FAULTS).filter(() => dice.happens(0.4));
  const stormMs = dice.between(5000, 40_000);
  for (let left = kinds.length > 0 ? dice.between(1, 12) : 0; left > 0; left--)
    network.after(dice.between(0, stormMs), () => {
      const kind = dice.pick(kinds);
      const detail = FAULTS[kind]!(trial);
      if (detail !== undefined) trial.noteFault(kind, detail);
    });
  if (trial.state.created.logic < LOGIC_VERSION) network.after(dice.between(0, stormMs / 2), () => upgrade(trial));
  network.after(stormMs, () => network.calm());
  network.after(stormMs + LONGEST_FAULT_MS, () => network.every(1000, () => actAsOperator(trial)));
  try {
    while (!hasEnded(trial.state)) {
      if (network.nowMs > stormMs + CALM_MS || trial.record.length > MOST_EVENTS)
        return { trial, problems: ["the mission does not end"] };
      network.step();
    }
    return { trial, problems: problemsOf(trial) };
  } catch (error) {
    return { trial, problems: [(error as Error).message] };
  }
}

export const failureOf = (seed: number, { trial, problems }: Outcome): string =>
  `Seed ${seed}: ${problems.slice(0, 3).join("; ")}. See it with: npm run dst -- ${trial.spec.floor ? "--floors " : ""}--seed ${seed}`;
