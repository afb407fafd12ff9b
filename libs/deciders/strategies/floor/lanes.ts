import { eachCellWithin, legFits } from "../../../core/body/index.ts";
import type { Floor } from "../../../mission/state/index.ts";
import { across, type Direction, lengthwise } from "./direction.ts";
import type { Draft, Stroke } from "./draft.ts";
import { LaneLayout } from "./lane-layout.ts";
import type { Surroundings } from "./surroundings.ts";

/** Lanes in a group's own direction must save this much on those along the walls, whose direction is steadier. */
const OWN_DIRECTION_SHARE = 0.9;
/** Lanes shorter than this share of the longest wait for the next layout. */
const LONG_SHARE = 0.5;
/** How many stands are compared for a scrap. */
const STANDS_TRIED = 12;

/**
 * Strokes for all that is left and worth sweeping. Each group gets its longest lanes first. What they leave is laid out
 * afresh, so that a corridor off a room gets lanes in its own direction.
 */
export function laneStrokes(
  draft: Draft,
  { hasStand, work }: Surroundings,
  marks: Uint8Array,
  walls: Direction,
): Stroke[] {
  const { floor } = draft;
  const strokes: Stroke[] = [];
  const groups = groupsOf(draft, marks.fill(0), work);
  for (let group; (group = groups.pop());) {
    const layoutIn = (direction: Direction): LaneLayout => new LaneLayout(draft, hasStand, group, direction);
    const [along, cross, own] = [layoutIn(walls), layoutIn(across(walls)), layoutIn(lengthwise(floor.area, group))];
    const square = along.seconds <= cross.seconds ? along : cross;
    const lines = (own.seconds < OWN_DIRECTION_SHARE * square.seconds ? own : square)
      .lines()
      .flatMap((line) => fittingParts(floor, line))
      .sort((a, b) => b.length - a.length);
    const before = strokes.length;
    let longest = 0;
    for (const line of lines) {
      if (line.length < LONG_SHARE * longest || line.length < floor.toolReach) break;
      const stroke = draft.tryStroke([line[0]!, line.at(-1)!], "lane");
      if (stroke === undefined) continue;
      strokes.push(stroke);
      longest ||= line.length;
    }
    if (strokes.length === before) strokes.push(...scrapStrokes(draft, hasStand, group));
    else groups.push(...groupsOf(draft, marks, group));
  }
  return strokes;
}

/** The cells that are left, in groups that touch. Groups too small to be worth a turn are left out. `marks` stay 0. */
function groupsOf(draft: Draft, marks: Uint8Array, cells: readonly number[]): number[][] {
  const { width } = draft.floor.area;
  const steps = [1, -1, width, -width, width + 1, width - 1, -width + 1, -width - 1];
  const groups: number[][] = [];
  for (const cell of cells) if (draft.isLeft(cell)) marks[cell] = 1;
  for (const seed of cells) {
    if (marks[seed] === 0) continue;
    marks[seed] = 0;
    const group = [seed];
    for (const cell of group)
      for (const step of steps)
        if (marks[cell + step] === 1) {
          marks[cell + step] = 0;
          group.push(cell + step);
        }
    if (draft.pays(group.length)) groups.push(group);
  }
  return groups;
}

/** A line of stands is a little ragged, so the body may not fit along the straight leg from end to end. */
function fittingParts(floor: Floor, line: readonly number[]): (readonly number[])[] {
  for (const [head, tail] of [
    [0, 0],
    [1, 0],
    [0, 1],
    [2, 2],
  ] as const) {
    const part = line.slice(head, line.length - tail);
    if (part.length > 0 && legFits(floor.area, floor.closed, part[0]!, part.at(-1)!, floor.reach)) return [part];
  }
  const half = line.length >> 1;
  return [...fittingParts(floor, line.slice(0, half)), ...fittingParts(floor, line.slice(half))];
}

/** Places from which to sweep a group that no lane suits. */
function scrapStrokes(draft: Draft, hasStand: (cell: number) => boolean, group: readonly number[]): Stroke[] {
  const { area, toolReach } = draft.floor;
  const strokes: Stroke[] = [];
  for (let index = 0; index < group.length; index += Math.ceil(toolReach)) {
    const cell = group[index]!;
    if (!draft.isLeft(cell)) continue;
    const stands: number[] = [];
    eachCellWithin(area, cell, toolReach, (near) => hasStand(near) && stands.push(near));
    let [best, most] = [-1, 0];
    for (let place = 0; place < stands.length; place += Math.ceil(stands.length / STANDS_TRIED)) {
      const gain = draft.gainOf([stands[place]!]);
      if (gain > most) [best, most] = [stands[place]!, gain];
    }
    const stroke = best < 0 ? undefined : draft.tryStroke([best], "scrap");
    if (stroke !== undefined) strokes.push(stroke);
  }
  return strokes;
}
