import type { Area } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import { type CheckedSettings, FLOOR_SETTINGS, type MissionRequest } from "../settings/index.ts";
import { cutsCorners, type FloorSettings, sizeProblem } from "../state/index.ts";

/** Nothing for a grid mission. A setting that only the other kind of mission has is refused, not ignored. */
export function floorOf(area: Area, request: MissionRequest, settings: CheckedSettings): FloorSettings | undefined {
  const { radiusMetres, marginMetres, senseMetres, topSpeed, turnRate, strategy, turnCost } = settings;
  if (radiusMetres === undefined) {
    const field = FLOOR_SETTINGS.find((name) => request[name] !== undefined);
    if (field === undefined) return undefined;
    const advice = ["Give ", ["radiusMetres"], " too, or leave it out"] as const;
    throw new InputError({ source: [field], problem: "it is for a floor mission, whose robots have a radius", advice });
  }
  if (cutsCorners(strategy))
    throw new InputError({
      source: ["strategy"],
      problem: `${strategy} has rules for a grid only, and this is a floor mission`,
      advice: ["Use hilbert or fast, or leave out ", ["radiusMetres"]],
    });
  if (turnCost !== 0)
    throw new InputError({
      source: ["turnCost"],
      problem: "it is for a grid mission",
      advice: ["On a floor, the time of a turn follows from ", ["turnRate"]],
    });
  const toolMetres = settings.toolMetres ?? 2 * radiusMetres;
  const floor = { radiusMetres, toolMetres, marginMetres, senseMetres, topSpeed, turnRate };
  const found = sizeProblem(area, floor);
  if (found === undefined) return floor;
  const { field, problem } = found;
  if (field !== "toolMetres" || settings.toolMetres !== undefined) throw new InputError({ source: [field], problem });
  const advice = ["It is as wide as the body, unless you give ", ["toolMetres"]] as const;
  throw new InputError({ source: ["radiusMetres"], problem, advice });
}
