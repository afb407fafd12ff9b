import type { Entry } from "../../../libs/mission/events/index.ts";
import { LOGIC_VERSION, logicOf } from "../../../libs/mission/state/index.ts";
import { failureOf, runSeed } from "../../dst/run.ts";
import { drawFloor, furnishedFloor, runFloor, wall } from "../../support/floors.ts";
import { FLOOR_KINDS, kindsIn } from "../floor-events.ts";

type Named = [name: string, entries: Entry[]];

const MOST_SEEDS = 300;
const pixel = 0.1;

function* plainMissions(): Generator<Named> {
  const [office, abort] = [furnishedFloor(3, { side: 4, pixel }), { type: "MissionAborted", by: "fixture" } as const];
  yield ["hilbert on a floor", runFloor(office, { strategy: "hilbert", robots: 2 }).entries];
  yield ["fast on a known floor", runFloor(office, { robots: 1, known: office.grid }).entries];
  yield ["an abort on a floor", runFloor(office, { orders: [{ atMs: 3500, event: abort }] }).entries];
  const rooms = drawFloor([4, 2], [wall([1.5, 0], [1.5, 2], { at: 1, width: 0.7 })], { pixel });
  const from = [0.4, 1].flatMap((x) => [0.4, 1, 1.6].map((y) => [x, y] as const));
  yield ["a dock behind a door", runFloor(rooms, { from, returnToStart: true }).entries];
}

/** Some plain missions, and then each of the fault simulation's that shows a kind of event which none before it did. */
export function floorMissions(): Named[] {
  const missions = [...plainMissions()];
  const met = new Set(missions.flatMap(([, entries]) => kindsIn(entries)));
  const lacking = (): string[] => FLOOR_KINDS.filter((kind) => !met.has(kind));
  for (let seed = 1; lacking().length > 0; seed++) {
    if (seed > MOST_SEEDS) throw new Error(`No floor mission has ${lacking().join(", ")}. Add one that does`);
    const outcome = runSeed(seed, "floor");
    if (outcome.problems.length > 0) throw new Error(failureOf(seed, outcome));
    const { record, state } = outcome.trial;
    if (logicOf(state) < LOGIC_VERSION || kindsIn(record).every((kind) => met.has(kind))) continue;
    missions.push([`a floor with the faults of seed ${seed}`, record]);
    for (const kind of kindsIn(record)) met.add(kind);
  }
  return missions;
}
