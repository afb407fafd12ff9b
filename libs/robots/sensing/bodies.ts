import type { Body } from "./sweep.ts";

/** A scan may be this much older than the poses that came with it. */
const RECENT_MS = 1000;
const SPACING_MS = 100;

/** Where the robots are and lately were. One that falls silent is taken to stay where it was. */
export class Bodies {
  readonly #robots = new Map<string, { latest: Body; recent: { body: Body; atMs: number }[] }>();

  note(robot: string, body: Body, nowMs: number): void {
    const recent = (this.#robots.get(robot)?.recent ?? []).filter(({ atMs }) => nowMs - atMs <= RECENT_MS);
    if (nowMs - (recent.at(-1)?.atMs ?? -Infinity) >= SPACING_MS) recent.push({ body, atMs: nowMs });
    this.#robots.set(robot, { latest: body, recent });
  }

  besides(robot: string): Body[] {
    return [...this.#robots].flatMap(([name, { latest, recent }]) =>
      name === robot ? [] : [latest, ...recent.map(({ body }) => body)],
    );
  }
}
