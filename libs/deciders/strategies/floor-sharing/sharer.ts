import { assert, defined } from "../../../core/invariant/index.ts";
import { inService, type MissionState } from "../../../mission/state/index.ts";
import type { HandOver, Strategy } from "../strategy.ts";
import { handOversOf, type Move } from "./hand-overs.ts";
import { PlaceFlood } from "./place-flood.ts";
import { Places } from "./places.ts";
import { Tallies } from "./tally.ts";

const REVIEW_MOVES_PER_ROBOT = 10;
const LEAST_SAVING_STEPS = 6;

function sharerOf(state: MissionState): () => HandOver[] {
  const floor = defined(state.floor, "a floor's work sharer shares floors");
  const places = new Places(state, floor);
  const tallies = new Tallies(state, floor);
  let reviewed = { fleet: "", moves: 0 };
  return () => {
    const robots = state.robots.filter(inService);
    if (state.robots.length === 1) return [];
    const fleet = robots.map(({ index, finishedSeq }) => `${index}:${finishedSeq}`).join();
    const isDue = state.counts.moves - reviewed.moves >= REVIEW_MOVES_PER_ROBOT * robots.length;
    if (fleet === reviewed.fleet && !isDue && !robots.every(({ idle }) => idle)) return [];
    reviewed = { fleet, moves: state.counts.moves };
    const { work, owners, stranded } = tallies.of(places.survey(robots));
    const moves = new Map<number, Move>();
    const able = robots.filter((robot) => places.startOf(robot) !== undefined);
    const floods = new Map(able.map((robot) => [robot, new PlaceFlood(places.all, [places.startOf(robot)!.id])]));
    for (const id of stranded) {
      const [nearest] = [...floods]
        .filter(([, flood]) => flood.stepsTo(id) >= 0)
        .sort((a, b) => a[1].stepsTo(id) - b[1].stepsTo(id));
      const why = inService(state.sectors[owners[id]!]!.robot) ? "cut-off" : "out-of-service";
      moves.set(id, { to: nearest![0].sector, why });
      owners[id] = nearest![0].sector.id;
    }
    for (const [robot, flood] of floods) {
      if (!robot.idle) continue;
      const shareOf = (sector: number): number[] => flood.order.filter((id) => owners[id] === sector && work[id]! > 0);
      const sum = (ids: number[]): number => ids.reduce((total, id) => total + work[id]!, 0);
      const [most] = [...floods]
        .filter(([other]) => other !== robot)
        .map(([other, from]) => ({ from, ids: shareOf(other.sector.id) }))
        .sort((a, b) => sum(b.ids) - sum(a.ids));
      if (most === undefined || most.ids.length === 0) continue;
      let left = (sum(most.ids) - flood.stepsTo(most.ids[0]!)) / 2;
      if (left < LEAST_SAVING_STEPS) continue;
      const lead = (id: number): number => flood.stepsTo(id) - most.from.stepsTo(id);
      for (const id of most.ids.sort((a, b) => lead(a) - lead(b))) {
        if ((left -= work[id]!) < 0) break;
        moves.set(id, { to: robot.sector, why: "idle" });
        owners[id] = robot.sector.id;
      }
    }
    return handOversOf(state, floor, places, moves);
  };
}

export const floorWorkSharer: Strategy["workSharer"] = () => {
  let made: { readonly state: MissionState; readonly share: () => HandOver[] } | undefined;
  return (state) => {
    made ??= { state, share: sharerOf(state) };
    assert(made.state === state, "a work sharer is always given the same state object");
    return made.share();
  };
};
