import type { Cell } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { printable, table } from "../../../libs/core/text/index.ts";
import { Explainer, type Question } from "../../../libs/review/explain/index.ts";
import type { Outcome } from "../framework/command.ts";
import { type MomentOptions, Moments } from "./moments.ts";
import { type RecordOptions, withMission } from "./with-mission.ts";

interface ExplainOptions extends RecordOptions, MomentOptions {
  readonly robot: string | undefined;
  readonly cell: Cell | undefined;
}

export function explainMission(options: ExplainOptions): Promise<Outcome> {
  const question = questionOf(options);
  return withMission(options, (reader, { id }) => {
    const explainer = new Explainer(question);
    const moments = new Moments(reader, id);
    for (const entry of moments.entries(options)) explainer.add(moments.fold(entry), entry);
    const explanation = explainer.explanation(moments.state);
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

function questionOf({ robot, cell }: ExplainOptions): Question {
  if (robot !== undefined && cell === undefined) return { robot };
  if (cell !== undefined && robot === undefined) return { cell };
  throw new InputError({
    source: "explain",
    problem: "it takes either a robot or a cell",
    advice: "Give --robot r1 with --at or --event, or give --cell 3,0",
  });
}
