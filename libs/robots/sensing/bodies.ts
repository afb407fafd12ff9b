import type { Body } from "./sweep.ts";

/** A scan may be this much older than the poses that came with it. */
const TRAIL_MS = 1000;
const SPACING_MS = 100;

/** Where the robots are and lately were. One that falls silent is taken to stay where it was. */
export class Bodies {
  readonly #robots = new Map<string, { latest: Body; trail: { body: Body; atMs: number }[] }>();

  note(robot: string, body: Body, nowMs: number): void {
    const trail = (this.#robots.get(robot)?.trail ?? []).filter(({ atMs }) => nowMs - atMs <= TRAIL_MS);
    if (nowMs - (trail.at(-1)?.atMs ?? -Infinity) >= SPACING_MS) trail.push({ body, atMs: nowMs });
    this.#robots.set(robot, { latest: body, trail });
  }

  besides(robot: string): Body[] {
    return [...this.#robots].flatMap(([name, { latest, trail }]) =>
      name === robot ? [] : [latest, ...trail.map(({ body }) => body)],
    );
  }
}
