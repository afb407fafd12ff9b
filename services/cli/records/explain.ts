import { type Area, type Cell, cellUnder, contains, type Point } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { printable, table } from "../../../libs/core/text/index.ts";
import { formatMetres } from "../../../libs/mission/status/index.ts";
import { Explainer, type Question } from "../../../libs/review/explain/index.ts";
import type { Outcome } from "../framework/command.ts";
import { type MomentOptions, Moments } from "./moments.ts";
import { type RecordOptions, withMission } from "./with-mission.ts";

interface ExplainOptions extends RecordOptions, MomentOptions {
  readonly robot: string | undefined;
  readonly cell: Cell | undefined;
  readonly place: Point | undefined;
}

export function explainMission(options: ExplainOptions): Promise<Outcome> {
  checkOneSubject(options);
  return withMission(options, (reader, { id }) => {
    const moments = new Moments(reader, id);
    let explainer: Explainer | undefined;
    for (const entry of moments.entries(options)) {
      const state = moments.fold(entry);
      (explainer ??= new Explainer(questionOf(options, state.area))).add(state, entry);
    }
    const question = { ...questionOf(options, moments.state.area), ...(options.place && { place: options.place }) };
    const explanation = explainer!.explanation(moments.state);
    const { seq, seconds, summary, steps } = explanation;
    const width = Math.max(...steps.map((step) => step.seconds.toFixed(3).length));
    const rows = steps.map((step) => [
      String(step.seq).padStart(5),
      step.seconds.toFixed(3).padStart(Math.max(7, width)),
      step.text,
    ]);
    const lines = [
      `Mission ${id} after event ${seq}, at ${seconds} s:`,
      summary,
      ...(rows.length > 0 ? ["", ...table(["Event", "Seconds", ""], rows)] : []),
    ];
    return { json: { mission: id, ...question, ...explanation }, text: lines.map(printable).join("\n") };
  });
}

function questionOf({ robot, cell, place }: ExplainOptions, area: Area): Question {
  if (robot !== undefined) return { robot };
  if (place === undefined) return { cell: cell! };
  const under = cellUnder(area, place);
  if (contains(area, ...under)) return { cell: under };
  const [first, last] = [0, area.width * area.height - 1].map((corner) => formatMetres(area, corner));
  throw new InputError({
    source: "--place",
    problem: `(${place.x}, ${place.y}) m is not in the area, whose opposite corners are at ${first} and ${last}`,
  });
}

function checkOneSubject({ robot, cell, place }: ExplainOptions): void {
  if ([robot, cell, place].filter((subject) => subject !== undefined).length === 1) return;
  throw new InputError({
    source: "explain",
    problem: "it takes either a robot or a cell, or else a place",
    advice: "Give --robot r1 with --at or --event, or give --cell 3,0, or --place 1.5,2 in metres",
  });
}
