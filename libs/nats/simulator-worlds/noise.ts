import * as Schema from "effect/Schema";

const upTo = (most: number): Schema.optional<Schema.filter<typeof Schema.Finite>> =>
  Schema.optional(Schema.Finite.pipe(Schema.between(0, most)));

/** What goes wrong with simulated robots. A share is the chance for each sample, of which there are 20 a second. */
export const Noise = Schema.Struct({
  /** Standard deviations of each sample. */
  positionCells: upTo(1),
  yawRadians: upTo(1),
  /** Within this distance of a cell's edge, samples fall on either side by turns. */
  edgeJitterCells: upTo(0.5),
  /** Samples that are up to five cells off. */
  wildShare: upTo(1),
  nanShare: upTo(1),
  /** The chance that half a second without samples or reports begins. */
  gapShare: upTo(1),
  /** The chance that the sample stays the same for a second. */
  freezeShare: upTo(1),
  /** Reports that are overtaken by later ones. */
  reorderShare: upTo(1),
  /** The robots' clocks read 1970, or are an hour off, and are set anew every minute. */
  wrongClocks: Schema.optional(Schema.Boolean),
  /** Each wheel loses up to this share of its speed. */
  slipShare: upTo(0.9),
  /** Samples, commands and reports each come this late. */
  delayMs: upTo(10_000),
});
export type Noise = typeof Noise.Type;
