import * as Schema from "effect/Schema";
import type { Grid } from "../../core/grid/index.ts";
import { Noise } from "./noise.ts";

const Count = Schema.Int.pipe(Schema.nonNegative());

export const WorldSetting = Schema.Struct({
  /** Simulated seconds to a real one. */
  speed: Schema.Union(Schema.Finite.pipe(Schema.positive()), Schema.Literal("max")),
  seed: Schema.Finite,
  /** The robots that the simulator runs. The default is every robot of the mission. */
  robots: Schema.optional(Schema.Array(Schema.String)),
  failures: Schema.optional(Schema.Array(Schema.Struct({ robot: Schema.String, afterMoves: Count }))),
  noise: Schema.optional(Noise),
});
export type WorldSetting = typeof WorldSetting.Type;

/** The ground truth of one mission, and how its robots behave. */
export interface World extends WorldSetting {
  readonly grid: Grid;
}

const Cell = Schema.Tuple(Schema.Int, Schema.Int);
const robot = Schema.String;

export const SimulatorRequest = Schema.Union(
  /** Drops or lifts an obstacle. `to` is the opposite corner of a rectangle, in which only what was dropped is lifted. */
  Schema.Struct({ type: Schema.Literal("block", "clear"), cell: Cell, to: Schema.optional(Cell) }),
  /** A killed robot stops dead and is never heard again. `add` has the simulator run one more robot. */
  Schema.Struct({ type: Schema.Literal("kill", "add"), robot }),
  /** The robot neither hears nor is heard for so many real seconds, and drives on meanwhile. */
  Schema.Struct({ type: Schema.Literal("silence"), robot, seconds: Schema.Finite.pipe(Schema.nonNegative()) }),
  Schema.Struct({ type: Schema.Literal("push"), robot, cells: Schema.Tuple(Schema.Finite, Schema.Finite) }),
);
export type SimulatorRequest = typeof SimulatorRequest.Type;

/** What requests have done to a world permanently. It is stored, so that a restarted simulator has it too. */
export const WorldEdits = Schema.Struct({
  /** Cell numbers, and 1 where they are blocked now. */
  cells: Schema.Array(Schema.Tuple(Count, Schema.Literal(0, 1))),
  killed: Schema.Array(robot),
  added: Schema.Array(robot),
});
export type WorldEdits = typeof WorldEdits.Type;
