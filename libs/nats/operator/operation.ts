import type { Effect } from "effect/Effect";
import { InputError } from "../../core/input-error/index.ts";
import type { Bus, BusError, MissionGone, OrderRefused } from "../mission-log/index.ts";

/** An `InputError` means that it was refused and nothing has changed. After a `BusError`, it may yet take effect. */
export type Operation<Value> = Effect<Value, InputError | BusError, Bus>;

export const refusal = (mission: string, problem: string, advice?: string): InputError =>
  new InputError({ source: `mission ${mission}`, problem, advice });

export const notLive = (mission: string): InputError =>
  refusal(mission, "it is not live on this broker", "hfleet status lists the live missions");

export const asRefusal =
  (mission: string) =>
  (error: BusError | InputError | MissionGone | OrderRefused): BusError | InputError => {
    if (error._tag === "MissionGone") return notLive(mission);
    return error._tag === "OrderRefused" ? refusal(mission, error.why) : error;
  };
