import { type BodyRouter, legFits } from "../../../core/body/index.ts";
import { NEIGHBOURS } from "../../../core/grid/index.ts";
import type { Draft, Stroke } from "./draft.ts";

/** A corner of a robot's way, and the leg that leads to it. */
export interface Corner {
  readonly cell: number;
  readonly reason: Stroke["reason"];
  /** It stays where it is, as the corners of the curve do. */
  readonly isFixed: boolean;
  /** No change to it was found to pay. */
  isSettled: boolean;
}

/** A change must save this many seconds, so that changes come to an end. */
const LEAST_SAVING = 0.01;

/**
 * Moves, merges and drops the corners of a way wherever the time saved is worth more than the floor lost, or the floor
 * won more than the time. The way begins with the robot's cell, and the draft has its legs. Its last corner stays.
 */
export function smooth(router: BodyRouter, draft: Draft, way: Corner[]): void {
  for (let index = 1; index < way.length - 1; index++) {
    const corner = way[index]!;
    if (corner.isSettled || corner.isFixed) continue;
    corner.isSettled = true;
    const isPair = index < way.length - 2 && !way[index + 1]!.isFixed;
    if (!change(router, draft, way, index, 1) && !(isPair && change(router, draft, way, index, 2))) continue;
    for (const near of way.slice(Math.max(index - 2, 1), index + 2)) near.isSettled = false;
    index = Math.max(index - 3, 0);
  }
}

/** Replaces `count` corners by one or none, if that pays. */
function change(router: BodyRouter, draft: Draft, way: Corner[], index: number, count: number): boolean {
  const { area, closed, tight, reach } = draft.floor;
  const old = way.slice(index - 1, index + count + 1).map(({ cell }) => cell);
  const [from, to] = [old[0]!, old.at(-1)!];
  const before = way[index - 2]?.cell ?? draft.robot.previous;
  const after = way[index + count + 1]?.cell ?? -1;
  const secondsOf = (line: readonly number[]): number =>
    line.reduce(
      (sum, at, place) =>
        sum +
        draft.turnSeconds(line[place - 1] ?? before, at, line[place + 1] ?? after) +
        draft.driveSeconds(line[place - 1] ?? at, at),
      0,
    );
  const oldSeconds = secondsOf(old);
  const oldCells = draft.count(old, -1);
  let [best, most]: [readonly number[], number] = [old, LEAST_SAVING];
  const consider = (line: readonly number[]): void => {
    if (line[0] === line[1] || line[1] === line[2]) return;
    const lost = oldCells - draft.gainOf(line);
    const saving = oldSeconds - secondsOf(line) - (lost > 0 ? draft.valueOf(lost) : lost * draft.worth);
    if (saving <= most || (line.length > 2 && !router.areJoined(draft.floor, old[1]!, line[1]!))) return;
    if (line.every((cell, place) => place === 0 || legFits(area, closed, line[place - 1]!, cell, reach)))
      [best, most] = [line, saving];
  };
  consider([from, to]);
  if (best === old)
    for (const cell of count === 1 ? shiftsOf(draft, old) : mergersOf(draft, old))
      if (tight[cell] === 0) consider([from, cell, to]);
  draft.count(best, 1);
  if (best === old) return false;
  way.splice(index, count, ...best.slice(1, -1).map((cell) => ({ ...way[index]!, cell })));
  return true;
}

/** The cells round a corner. */
function shiftsOf({ floor }: Draft, [, at]: readonly number[]): number[] {
  const stride = Math.ceil(floor.lane / 8);
  const strides = stride === 1 ? [1] : [1, stride];
  return strides.flatMap((cells) => NEIGHBOURS.map(([dx, dy]) => at! + cells * (dy * floor.area.width + dx)));
}

/** Cells for one corner in place of two: halfway between them, and where the legs before and after them would meet. */
function mergersOf({ floor: { area } }: Draft, line: readonly number[]): number[] {
  const [a, b, c, d] = line.map((cell) => ({ x: cell % area.width, y: Math.floor(cell / area.width) }));
  const cross = (b!.x - a!.x) * (d!.y - c!.y) - (b!.y - a!.y) * (d!.x - c!.x);
  const share = ((c!.x - a!.x) * (d!.y - c!.y) - (c!.y - a!.y) * (d!.x - c!.x)) / cross;
  const points = [{ x: (b!.x + c!.x) / 2, y: (b!.y + c!.y) / 2 }];
  if (share > 0 && share < 4) points.push({ x: a!.x + share * (b!.x - a!.x), y: a!.y + share * (b!.y - a!.y) });
  const cells = points
    .filter(({ x }) => x >= 0 && x <= area.width - 1)
    .flatMap(({ x, y }) =>
      [Math.floor, Math.ceil].flatMap((round) =>
        [Math.floor(x), Math.ceil(x)].map((column) => round(y) * area.width + column),
      ),
    );
  return [...new Set(cells)];
}
