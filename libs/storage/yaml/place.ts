export type Path = readonly PropertyKey[];

/** Such as `line 7, robots[2].start`. Items count from 0, as in every YAML tool. */
export function formatPlace(line: number, path: Path): string {
  const steps = path.map((step, at) => (typeof step === "number" ? `[${step}]` : `${at ? "." : ""}${String(step)}`));
  return path.length === 0 ? `line ${line}` : `line ${line}, ${steps.join("")}`;
}

/** The lines on which a file's values stand. */
export class Places {
  readonly #lines = new Map<string, number>();

  set(path: Path, line: number): void {
    this.#lines.set(path.join("\n"), line);
  }

  /** A key that the file lacks is placed at its parent. */
  of(path: Path): string {
    for (let length = path.length; length >= 0; length--) {
      const line = this.#lines.get(path.slice(0, length).join("\n"));
      if (line !== undefined) return formatPlace(line, path);
    }
    return formatPlace(1, path);
  }
}
