import { type Cell, cellAt, contains, indexOf, NEIGHBOURS } from "../../core/grid/index.ts";
import type { Entry } from "../../mission/events/index.ts";
import type { MissionState } from "../../mission/state/index.ts";
import type { EventTrail } from "./causes.ts";
import type { Origin } from "./journeys.ts";

const MOST_HOLES = 3;
/** These routes go where they would without any hole. */
const UNCHANGED_BY_HOLES = new Set(["curve", "tour", "return"]);

/** Who found each hole. A cell clears only a few times, so this follows the size of the map. */
export class HoleHistory {
  readonly #entries = new Map<number, Entry[]>();

  add(state: MissionState, entry: Entry): void {
    const { event } = entry;
    if (event.type !== "HoleDetected" && event.type !== "HoleCleared") return;
    const cell = indexOf(state.area, event.cell);
    this.#entries.set(cell, [...(this.#entries.get(cell) ?? []), entry]);
  }

  /** The finds of holes that were known beside a route when it was planned: those next on the curve, and then others. */
  beside({ area, curve }: MissionState, { plan, seq }: Origin): EventTrail {
    if (plan.type !== "MovePlanned" || UNCHANGED_BY_HOLES.has(plan.reason)) return [];
    const findsAt = (cells: readonly Cell[]): Entry[] =>
      cells.flatMap((cell) => {
        const last = contains(area, ...cell) && this.#entries.get(indexOf(area, cell))?.findLast((e) => e.seq < seq);
        return last && last.event.type === "HoleDetected" ? [last] : [];
      });
    const [from, to] = [plan.from, plan.route.at(-1)!].map((cell) => curve.nodes[indexOf(area, cell)]!) as [
      number,
      number,
    ];
    const onward = [1, 2].flatMap((nodes) => curve.cells[from + Math.sign(to - from) * nodes] ?? []);
    const onCurve = findsAt(onward.map((cell) => cellAt(area, cell)));
    if (plan.reason === "evasion" && onCurve.length > 0) return onCurve;
    const around = [plan.from, ...plan.route].flatMap(([x, y]) => NEIGHBOURS.map(([dx, dy]): Cell => [x + dx, y + dy]));
    return [...new Set([...onCurve, ...findsAt(around)])].slice(0, MOST_HOLES);
  }
}
