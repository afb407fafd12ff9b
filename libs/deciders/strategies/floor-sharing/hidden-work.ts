import { tightCells } from "../../../core/body/index.ts";
import { Barrier, type Floor, inService, type MissionState } from "../../../mission/state/index.ts";
import { Places } from "./places.ts";

/** A patch of this size is more than a scrap, and so is one as large as the tool. */
const PATCH_SQUARE_METRES = 0.1;

/** Whether releasing the stopped robots would bring more than scraps within reach, to sweep or to look at. */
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
  // In patches. Unseen cells make one when they are as wide as the body.
  const hidden = new Float64Array(places.all.length);
  const patch = Math.min(
    Math.PI * floor.toolReach * floor.toolReach,
    PATCH_SQUARE_METRES / area.cellMetres / area.cellMetres,
  );
  for (let index = 0; index < places.count; index++) {
    const cell = places.cells[index]!;
    if (covered[cell] === 1 || inReach[cell] === 1 || !counts(index)) continue;
    hidden[places.idAt(cell)]! += 1 / (closed[cell] === 1 ? 2 * floor.radius : patch);
  }
  return places.all.some(
    ({ id, neighbours }) => neighbours.reduce((sum, next) => sum + hidden[next]!, hidden[id]!) >= 1,
  );
}
