/** What every benchmark is given. */
export interface BenchOptions {
  /** The built `hfleet`. */
  readonly program: string;
  /** Small sizes and short runs. They show that a benchmark works. Targets are not checked. */
  readonly quick: boolean;
}

export interface Figure {
  readonly what: string;
  readonly value: number;
  readonly unit: string;
  /** Measured in the same run and unit. A target then bounds the ratio of the value to this. */
  readonly baseline?: { readonly what: string; readonly value: number };
  readonly atMost?: number;
  readonly atLeast?: number;
}

/** It throws when what it measures did not work. */
export type Benchmark = (bench: BenchOptions) => Promise<Figure[]>;

const judged = ({ value, baseline }: Figure): number => value / (baseline?.value ?? 1);

export const misses = (figure: Figure): boolean =>
  !(judged(figure) <= (figure.atMost ?? Infinity) && judged(figure) >= (figure.atLeast ?? -Infinity));

const rounded = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export function describe(figure: Figure, judges: boolean): string {
  const { what, value, unit, baseline, atMost, atLeast } = figure;
  const parts = [`${what}: ${rounded(value)} ${unit}`];
  if (baseline) parts.push(`${baseline.what}: ${rounded(baseline.value)}`, `ratio ${judged(figure).toFixed(2)}`);
  const bound = atMost ?? atLeast;
  if (bound !== undefined) {
    const verdict = judges ? (misses(figure) ? ": MISSED" : ": met") : "";
    parts.push(`target at ${atMost === undefined ? "least" : "most"} ${rounded(bound)}${verdict}`);
  }
  return parts.join("; ");
}

/** The value that `share` of the values do not exceed. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) throw new RangeError("Nothing was measured");
  return Float64Array.from(values).sort()[Math.max(0, Math.ceil(share * values.length) - 1)]!;
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);
