import { simulate } from "../../libs/deciders/simulation/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";
import { checkMission } from "../../libs/mission/opening/index.ts";
import type { MissionRequest } from "../../libs/mission/settings/index.ts";
import { fold, type MissionState } from "../../libs/mission/state/index.ts";
import { missionSvg, Tracks } from "../../libs/review/svg-map/index.ts";
import type { LoadedMap } from "../../libs/storage/map-formats/index.ts";
import { judgeFloor } from "../../test/support/floor-judge.ts";

export interface FloorMission extends Omit<MissionRequest, "by" | "known"> {
  readonly known: boolean;
}

export interface FloorFigures {
  readonly dueM2: number;
  readonly share: number;
  /** The mission's time, divided by that in which its tools could sweep as much on a straight line. */
  readonly ratio: number;
  readonly cpuSeconds: number;
  readonly faults: readonly string[];
  readonly picture: () => string;
}

/** Simulates a floor mission, and has it judged on the true floor by code that the product does not use. */
export function measureFloor(map: LoadedMap, { known, ...request }: FloorMission): FloorFigures {
  const prior = known ? { ...map.grid, unknown: map.unknown } : undefined;
  const { spec, world } = checkMission(map, { ...request, by: "benchmark", known: prior });
  const cpuBefore = process.cpuUsage();
  const entries = Array.from(simulate(world, spec), ({ entry }) => entry);
  const { user, system } = process.cpuUsage(cpuBefore);
  const { faults, share, dueM2, sweptM2 } = judgeFloor(world, entries);
  const { atMs, event } = entries.at(-1)!;
  const { toolMetres, topSpeed } = spec.floor!;
  return {
    dueM2,
    share,
    ratio: atMs / 1000 / (sweptM2 / (toolMetres * topSpeed * spec.robots.length)),
    cpuSeconds: (user + system) / 1e6,
    faults: event.type === "MissionCompleted" ? faults : [...faults, `it ended with ${event.type}`],
    picture: () => pictureOf(entries),
  };
}

function pictureOf(entries: readonly Entry[]): string {
  const tracks = new Tracks();
  let state: MissionState | undefined;
  for (const entry of entries) tracks.add((state = fold(state, entry)), entry);
  return missionSvg(state!, tracks);
}
