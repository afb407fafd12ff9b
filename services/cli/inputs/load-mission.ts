import { isFleetFile } from "./is-fleet-file.ts";
import { loadMissionMap } from "./load-map.ts";
import { isMissionFile, readMissionFile } from "./mission-file.ts";
import { missionOfFile } from "./mission-of-file.ts";
import {
  checkOptions,
  givenValues,
  type LoadedMission,
  type MissionOptions,
  type MissionValues,
} from "./mission-options.ts";

/**
 * The mission that a map, a mission file or a fleet file stands for. Flags override the file, and the file overrides
 * `defaults`, which are for a command whose default is not the usual one.
 */
export async function loadMission(options: MissionOptions, defaults: MissionValues = {}): Promise<LoadedMission> {
  const withDefaults = { ...options, ...defaults, ...givenValues(options) };
  if (await isFleetFile(options.map))
    return (await import("./mission-of-fleet.ts")).simulatedMissionOfFleet(withDefaults);
  if (await isMissionFile(options.map)) return missionOfFile(await readMissionFile(options.map), options, defaults);
  const map = await loadMissionMap(options.map, options);
  return {
    ...(await checkOptions(map, withDefaults)),
    real: false,
    scaled: map.placed ?? options.cell !== undefined,
    inputs: [options.map, ...(options.known ?? [])],
  };
}
