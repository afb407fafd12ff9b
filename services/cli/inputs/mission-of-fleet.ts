import { basename, extname } from "node:path";
import { type Field, InputError } from "../../../libs/core/input-error/index.ts";
import { type Fleet, speedsOf, startCellOf, startPlaceOf } from "../../../libs/storage/fleet-file/index.ts";
import { keyOfField } from "../flags/mission.ts";
import { noteGridLoss } from "./grid-loss.ts";
import { loadFleet } from "./load-fleet.ts";
import {
  checkOptions,
  givenValues,
  type LoadedMission,
  type MissionOptions,
  type MissionValues,
  refuseFlags,
} from "./mission-options.ts";

export type Starts = Pick<MissionValues, "start" | "startAt">;

/** All robots are simulated, whatever their protocol. */
export async function simulatedMissionOfFleet(options: MissionOptions): Promise<LoadedMission> {
  const fleet = await loadFleet(options.map, options);
  const mission = await missionOfFleet(fleet, options);
  const { area, obstacles: grid, floor, inputs, ignoreSpecks } = fleet;
  const map = inputs[1];
  if (floor === undefined && map !== undefined) await noteGridLoss(map, { area, grid }, { onto: area, ignoreSpecks });
  return mission;
}

/**
 * The fleet's mission, with its obstacles for a world. `found` has where real robots were found. Unless all starts are
 * known, the default ones are used.
 */
export async function missionOfFleet(fleet: Fleet, options: MissionOptions, found?: Starts): Promise<LoadedMission> {
  const { source, area, obstacles, pixelsPerCell, robots } = fleet;
  refuseFlags(options, ["cell", "robots"], "the fleet file settles that");
  const flags = givenValues(options);
  const hasStartFlags = (flags.start ?? flags.startAt) !== undefined;
  const sizes = { ...floorValues(fleet, flags), ...flags };
  const starts = found ?? (hasStartFlags ? {} : writtenStarts(fleet));
  const grid = { width: area.width, height: area.height, blocked: obstacles.blocked };
  const map = {
    name: basename(source, extname(source)),
    grid,
    area,
    pixelsPerCell,
    placed: true as const,
  };

  function keyPathOf([field, index]: Field): (string | number)[] | undefined {
    const key = keyOfField(field);
    if (key === "robots") return [key];
    if (field === "robotSpeeds") return ["robots", Number(index), "limits"];
    if (key === "start" || key === "startAt") {
      const own = (["start", "startAt"] as const).find((key) => robots[Number(index)]?.[key] !== undefined);
      return hasStartFlags ? undefined : own ? ["robots", Number(index), own] : [];
    }
    if (key === undefined || key in flags || !(key in sizes)) return undefined;
    return key === "radius" ? ["robots", robots.findIndex(({ radius }) => radius === sizes.radius), key] : [key];
  }
  const mission = await checkOptions(
    map,
    { ...options, ...sizes, ...starts, robots: robots.length },
    {
      robotNames: robots.map(({ name }) => name),
      robotSpeeds: speedsOf(fleet, sizes),
      originOf(field) {
        const path = keyPathOf(field);
        return path && { source, place: path.length > 0 ? fleet.placeOf(path) : undefined };
      },
    },
  );
  const inputs = [...fleet.inputs, ...(flags.known ?? [])];
  return { ...mission, real: false, scaled: true, inputs, path: fleet.path };
}

function floorValues({ floor }: Fleet, flags: MissionValues): MissionValues {
  if (floor === undefined) return {};
  const { radiusMetres: radius, toolMetres: tool, marginMetres: margin, senseMetres: sense, ...speeds } = floor;
  if (flags.radius !== undefined && flags.radius < radius)
    throw new InputError({
      source: "--radius",
      problem: `the fleet file has a robot of radius ${radius} m, which would not fit where a smaller one does`,
      advice: `Give ${radius} or more`,
    });
  return givenValues({ radius, tool, margin, sense, ...speeds });
}

function writtenStarts(fleet: Fleet): Starts {
  const { floor, robots } = fleet;
  if (robots.some(({ start, startAt }) => !start && !startAt)) return {};
  return floor
    ? { startAt: robots.map((robot) => startPlaceOf(fleet, robot)!) }
    : { start: robots.map((robot) => startCellOf(fleet, robot)!) };
}
