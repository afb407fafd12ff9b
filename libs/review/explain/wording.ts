import { distanceBetween } from "../../core/body/index.ts";
import { type Area, type Cell, formatCell, indexOf } from "../../core/grid/index.ts";
import { count } from "../../core/text/index.ts";
import { eachInPatch, type MissionState } from "../../mission/state/index.ts";
import { formatM2, formatMetres, squareMetresOf } from "../../mission/status/index.ts";

/** What decides the words for a mission's places. No event changes it. */
export type Ground = Pick<MissionState, "area" | "floor">;

/** The phrases that differ between a grid and a floor. */
export interface Wording {
  readonly place: (cell: Cell) => string;
  /** The place, with its preposition. */
  readonly on: (cell: Cell) => string;
  readonly way: (route: readonly Cell[], from?: Cell) => string;
  readonly seen: (scan: string) => string;
  readonly starts: string;
  readonly grant: string;
}

const COMPASS = ["east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"];
const LISTED_CELLS = 4;

const listed = (words: readonly string[]): string =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;

const ON_GRID: Wording = {
  place: formatCell,
  on: (cell) => `on ${formatCell(cell)}`,
  way: (route) =>
    route.length <= LISTED_CELLS
      ? route.map(formatCell).join(" ")
      : `${formatCell(route[0]!)} … ${formatCell(route.at(-1)!)}, ${count(route.length, "move")}`,
  seen(scan) {
    const where = (symbol: string): string[] => COMPASS.filter((_, direction) => scan[direction] === symbol);
    const parts = [
      ...(scan.includes("#") ? [`blocked to the ${listed(where("#"))}`] : []),
      ...(scan.includes("?") ? [`not seen to the ${listed(where("?"))}`] : []),
    ];
    return parts.join("; ") || "free all round";
  },
  starts: "the start cells",
  grant: "cells",
};

/** A laser sees only the face of an obstacle, so its pixels stand for a length. */
export function newsOfPatch(area: Area, patch: string): { floorM2: number; obstacleMetres: number } {
  let [free, blocked] = [0, 0];
  eachInPatch(patch, 0, area.width * area.height, (_, symbol) => (symbol === "#" ? blocked++ : free++));
  return { floorM2: squareMetresOf(area, free), obstacleMetres: Number((blocked * area.cellMetres).toFixed(3)) };
}

const formatLength = (metres: number): string => `${metres.toFixed(metres < 1 ? 2 : 1)} m`;

function onFloor(area: Area): Wording {
  const place = (cell: Cell): string => formatMetres(area, indexOf(area, cell));
  return {
    place,
    on: (cell) => `at ${place(cell)}`,
    way(route, from) {
      const legs = `${count(route.length, "leg")} to ${place(route.at(-1)!)}`;
      if (from === undefined) return legs;
      const cells = [from, ...route].map((cell) => indexOf(area, cell));
      const length = route.reduce((sum, _, leg) => sum + distanceBetween(area, cells[leg]!, cells[leg + 1]!), 0);
      return `${formatLength(length * area.cellMetres)} in ${legs}`;
    },
    seen(patch) {
      const { floorM2, obstacleMetres } = newsOfPatch(area, patch);
      const parts = [
        ...(floorM2 > 0 ? [`${formatM2(floorM2)} of new floor`] : []),
        ...(obstacleMetres > 0 ? [`${formatLength(obstacleMetres)} of new obstacle`] : []),
      ];
      return listed(parts) || "nothing new";
    },
    starts: "the starts",
    grant: "legs",
  };
}

export const wordingOf = (ground?: Ground): Wording => (ground?.floor === undefined ? ON_GRID : onFloor(ground.area));
