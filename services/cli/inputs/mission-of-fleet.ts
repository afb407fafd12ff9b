import { basename, extname } from "node:path";
import type { Cell } from "../../../libs/core/grid/index.ts";
import type { Fleet } from "../../../libs/storage/fleet-file/index.ts";
import { loadFleet } from "./load-fleet.ts";
import { checkOptions, givenValues, type LoadedMission, type MissionOptions, refuseFlags } from "./mission-options.ts";

/** All robots are simulated, whatever their protocol. */
export const simulatedMissionOfFleet = async (options: MissionOptions): Promise<LoadedMission> =>
  missionOfFleet(await loadFleet(options.map), options);

/**
 * The fleet's mission, with its obstacles for a world. `foundOn` has the cells on which real robots were found.
 * Unless all starts are known, the default ones are used.
 */
export async function missionOfFleet(
  fleet: Fleet,
  options: MissionOptions,
  foundOn?: readonly Cell[],
): Promise<LoadedMission> {
  const { source, area, obstacles, robots } = fleet;
  refuseFlags(options, ["cell", "robots"], "the fleet file settles that");
  const flags = givenValues(options);
  const written = robots.flatMap(({ start }) => (start ? [start] : []));
  const start = foundOn ?? flags.start ?? (written.length === robots.length ? written : []);
  const grid = { width: area.width, height: area.height, blocked: obstacles.blocked };
  const map = { name: basename(source, extname(source)), grid, area };
  const mission = await checkOptions(
    map,
    { ...options, robots: robots.length, start },
    {
      robotNames: robots.map(({ name }) => name),
      originOf([field, index]) {
        if (field === "robots") return { source, place: fleet.placeOf(["robots"]) };
        if (field !== "starts" || flags.start !== undefined) return undefined;
        const isWritten = typeof index === "number" && robots[index]?.start !== undefined;
        return isWritten ? { source, place: fleet.placeOf(["robots", index, "start"]) } : { source };
      },
    },
  );
  return { ...mission, real: false, scaled: true, inputs: [...fleet.inputs, ...(flags.known ?? [])] };
}
