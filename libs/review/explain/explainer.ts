import { type Cell, contains, formatCell } from "../../core/grid/index.ts";
import { InputError, suggest } from "../../core/input-error/index.ts";
import { quoted } from "../../core/text/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import { Causes } from "./causes.ts";
import { CellHistory } from "./cell.ts";
import { describe } from "./describe.ts";
import { HoleHistory } from "./holes.ts";
import { Journeys } from "./journeys.ts";
import { PixelHistory } from "./pixel.ts";
import { type Answer, answerOnRobot } from "./robot.ts";

export type Question = { readonly robot: string } | { readonly cell: Cell };

export interface ExplanationStep {
  readonly seq: number;
  /** Since the mission began. */
  readonly seconds: number;
  readonly type: string;
  readonly text: string;
}

export interface Explanation {
  /** The moment that is explained. */
  readonly seq: number;
  readonly seconds: number;
  readonly summary: string;
  /** The events behind it, in the order of the log. */
  readonly steps: readonly ExplanationStep[];
}

/** Answers why a robot is where it is, or what became of a cell. It keeps only what may yet be part of the answer. */
export class Explainer {
  /** Of the cell in question, from the first entry on. */
  #history: CellHistory | PixelHistory | undefined;
  readonly #question: Question;
  readonly #causes = new Causes();
  readonly #journeys = new Journeys(this.#causes);
  readonly #holes = new HoleHistory();
  #pause: Entry | undefined;

  constructor(question: Question) {
    this.#question = question;
  }

  /** Call it with each entry up to the moment in question, and the state that has folded it. */
  add(state: MissionState, entry: Entry): void {
    if (entry.seq === 1 && "cell" in this.#question) this.#history = historyOf(state, this.#question.cell);
    if (entry.event.type === "MissionPaused") this.#pause = entry;
    this.#causes.add(entry);
    this.#holes.add(state, entry);
    this.#journeys.add(state, entry);
    this.#history?.add(state, entry, this.#causes, this.#journeys, this.#holes);
  }

  explanation(state: MissionState): Explanation {
    const question = this.#question;
    const { summary, trail } =
      "robot" in question ? this.#ofRobot(state, question.robot) : this.#history!.answer(state);
    const secondsAt = (atMs: number): number => Math.round(atMs - state.createdAtMs) / 1000;
    const steps = [...new Set(trail)]
      .sort((a, b) => a.seq - b.seq)
      .map(({ seq, atMs, event }) => ({
        seq,
        seconds: secondsAt(atMs),
        type: event.type,
        text: describe(event, state),
      }));
    return { seq: state.seq, seconds: secondsAt(state.atMs), summary, steps };
  }

  #ofRobot(state: MissionState, name: string): Answer {
    const robot = state.robotsByName.get(name);
    if (robot === undefined) {
      const names = [...state.robotsByName.keys()];
      const likely = suggest(name, names);
      throw new InputError({
        source: `robot ${quoted(name)}`,
        problem: `the mission has none of that name at event ${state.seq}`,
        advice: likely
          ? `Did you mean ${quoted(likely)}?`
          : `It has ${names.slice(0, 8).join(", ")}${names[8] ? ", …" : ""}`,
      });
    }
    const { summary, trail } = answerOnRobot(state, robot, this.#journeys, this.#holes);
    return { summary, trail: state.paused && this.#pause ? [...trail, this.#pause] : trail };
  }
}

function historyOf({ area, floor }: MissionState, cell: Cell): CellHistory | PixelHistory {
  if (cell.every(Number.isInteger) && contains(area, ...cell))
    return floor === undefined ? new CellHistory(cell) : new PixelHistory(cell);
  throw new InputError({
    source: `cell ${formatCell(cell)}`,
    problem: `it is not in the area, which runs from (0,0) to ${formatCell([area.width - 1, area.height - 1])}`,
  });
}
