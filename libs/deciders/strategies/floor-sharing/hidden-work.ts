import { tightCells } from "../../../core/body/index.ts";
import { Barrier, type Floor, inService, type MissionState } from "../../../mission/state/index.ts";
import { Places } from "./places.ts";
import { SCRAP_SQUARE_METRES } from "./tally.ts";

/** Whether more than scraps, swept or looked at, would come within reach if the stopped robots were released. */
export function hasHiddenWork(state: MissionState, floor: Floor): boolean {
  const { area, robots, barriers, covered, sensed, priorFree } = state;
  const stopped = robots.filter((robot) => robot.stopped && robot.status === "active");
  const closed = Uint8Array.from(floor.closed);
  for (const cell of stopped.flatMap(({ wreck }) => wreck))
    if (barriers[cell] === Barrier.wreck && (sensed[cell] === 1 || priorFree?.[cell] === 1)) closed[cell] = 0;
  for (const robot of robots) if (!stopped.includes(robot)) for (const cell of robot.wreck) closed[cell] = 1;
  const tight = tightCells({ width: area.width, height: area.height, blocked: closed }, floor.reach);

  const places = new Places(state, floor).survey(robots.filter(inService));
  const inReach = new Uint8Array(closed.length);
  const counts = (index: number): boolean => closed[places.cells[index]!] === 1 || places.isInToolReach(index);
  for (let index = 0; index < places.count; index++) if (counts(index)) inReach[places.cells[index]!] = 1;

  places.survey([...robots.filter(inService), ...stopped], { ...floor, closed, tight });
  const hidden = new Int32Array(places.all.length);
  for (let index = 0; index < places.count; index++) {
    const cell = places.cells[index]!;
    if (covered[cell] === 0 && inReach[cell] === 0 && counts(index)) hidden[places.idAt(cell)]!++;
  }
  return hidden.some((cells) => cells * area.cellMetres * area.cellMetres > SCRAP_SQUARE_METRES);
}
