import type { Grid } from "../../core/grid/index.ts";
import type { EventOf } from "../events/index.ts";
import { setBarriers } from "./cells.ts";
import { updateFloor } from "./floor.ts";
import { eachInPatch, PATCH_CHARACTERS } from "./patch.ts";
import { Barrier, type WritableState } from "./state.ts";

/** What a fleet is told beforehand. `unknown` is 1 where the map says nothing. */
export interface PriorMap extends Grid {
  readonly unknown?: Uint8Array | undefined;
}

export function priorMapEvents(map: PriorMap): EventOf<"PriorMapGiven">[] {
  const symbolAt = (cell: number): string => (map.unknown?.[cell] ? "?" : map.blocked[cell] ? "#" : ".");
  const events: EventOf<"PriorMapGiven">[] = [];
  let from = 0;
  let cells = "";
  for (let start = 0, end = 0; start < map.blocked.length; start = end) {
    while (end < map.blocked.length && symbolAt(end) === symbolAt(start)) end++;
    cells += `${end - start}${symbolAt(start)}`;
    if (cells.length < PATCH_CHARACTERS && end < map.blocked.length) continue;
    events.push({ type: "PriorMapGiven", from, cells });
    [from, cells] = [end, ""];
  }
  return events;
}

export function mergePriorMap(state: WritableState, event: EventOf<"PriorMapGiven">): void {
  const priorFree = (state.priorFree ??= new Uint8Array(state.barriers.length));
  eachInPatch(event.cells, event.from, priorFree.length, (cell, symbol) => {
    if (symbol === "#" && state.sensed[cell] === 0) setBarriers(state, cell, Barrier.prior, 0);
    if (symbol !== ".") return;
    priorFree[cell] = 1;
    if (state.floor !== undefined) updateFloor(state, state.floor, cell);
  });
}
