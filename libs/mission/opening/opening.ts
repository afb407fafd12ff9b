import { type Size } from "../../core/grid/index.ts";
import { InputError } from "../../core/input-error/index.ts";
import type { EventOf, Message, MissionEvent } from "../events/index.ts";
import { LOGIC_VERSION, type PriorMap, priorMapEvents } from "../state/index.ts";

type Created = EventOf<"MissionCreated">;

/** All that a fleet is told when a mission begins. */
export interface MissionSpec extends Omit<Created, "type" | "logic" | "clock"> {
  readonly known?: PriorMap | undefined;
  readonly keepOuts?: readonly Omit<EventOf<"KeepOutAdded">, "type" | "by">[] | undefined;
}

/** The first messages of a mission's log, from `MissionCreated` to `MissionStarted`. */
export function openingMessages(spec: MissionSpec, clock: Created["clock"]): Message[] {
  const { name, area, robots, strategy, sectors, returnToStart, turnCost, by, floor, known, keepOuts = [] } = spec;
  checkKnownSize(known, area);
  const created = { logic: LOGIC_VERSION, name, area, robots, strategy, sectors, returnToStart, turnCost, clock, by };
  const events: MissionEvent[] = [
    { type: "MissionCreated", ...created, ...(floor && { floor }) },
    ...(known === undefined ? [] : priorMapEvents(known)),
    ...keepOuts.map(({ zone, from, to }) => ({ type: "KeepOutAdded", zone, from, to, by }) as const),
    { type: "MissionStarted" },
  ];
  return events.map((event, index) => ({ source: "operator/start", position: index + 1, cause: 0, event }));
}

export function checkKnownSize(known: PriorMap | undefined, area: Size): void {
  if (known === undefined || (known.width === area.width && known.height === area.height)) return;
  throw new InputError({
    source: ["known"],
    problem: `the map is ${known.width}×${known.height} cells, but the area is ${area.width}×${area.height}`,
    advice: "Give a map of the same area, with the same cell size",
  });
}
