import { printable } from "./printable.ts";

/** "1 cell", "4,432 cells". Grouped here because the first use of `Intl` costs tens of milliseconds. */
export function count(value: number, noun?: string): string {
  const digits = String(value).replace(/\B(?=(\d{3})+$)/g, ",");
  return noun === undefined ? digits : `${digits} ${noun}${value === 1 ? "" : "s"}`;
}

export function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds} s`;
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Columns of numbers, percentages and areas are set to the right, and others to the left. */
export function table(headings: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  const lines = [headings, ...rows].map((row) =>
    row.map((value) => (typeof value === "number" ? count(value) : printable(value))),
  );
  const columns = headings.map((_, x) => ({
    width: lines.reduce((widest, line) => Math.max(widest, line[x]?.length ?? 0), 0),
    right: rows.every((row) => typeof row[x] === "number" || /^[\d.,]+(%| m²)$/.test(String(row[x]))),
  }));
  return lines.map((line) =>
    columns
      .map(({ width, right }, x) => (right ? (line[x] ?? "").padStart(width) : (line[x] ?? "").padEnd(width)))
      .join("  ")
      .trimEnd(),
  );
}
