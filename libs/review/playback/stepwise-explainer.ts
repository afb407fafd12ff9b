import type { Entry } from "../../mission/events/index.ts";
import { fold, type MissionState } from "../../mission/state/index.ts";
import { Explainer, type Explanation, type Question } from "../explain/index.ts";

/** Answers one question at any event. It reads a long log in slices, so that a page stays responsive. */
export class StepwiseExplainer {
  readonly #entries: readonly Entry[];
  readonly #question: Question;
  #explainer: Explainer;
  #state: MissionState | undefined;

  constructor(entries: readonly Entry[], question: Question) {
    this.#entries = entries;
    this.#question = question;
    this.#explainer = new Explainer(question);
  }

  /** The answer after event `seq`, or nothing if that lies more than `mostEvents` on. Then call it again. */
  towards(seq: number, mostEvents: number): Explanation | undefined {
    if (this.#state && this.#state.seq > seq)
      [this.#explainer, this.#state] = [new Explainer(this.#question), undefined];
    const from = this.#state?.seq ?? 0;
    for (const entry of this.#entries.slice(from, Math.min(seq, from + mostEvents)))
      this.#explainer.add((this.#state = fold(this.#state, entry)), entry);
    return this.#state?.seq === seq ? this.#explainer.explanation(this.#state) : undefined;
  }
}
