import type { Entry } from "../../../mission/events/index.ts";
import { formatM2, formatShare, squareMetresOf } from "../../../mission/status/index.ts";
import { isInService } from "../audit-state.ts";
import { eachBeside } from "../cells.ts";
import type { Findings } from "../findings.ts";
import { eachNear, isVisible, legOf } from "./geometry.ts";
import type { FloorMap } from "./map.ts";
import { discCentres, flood, type Pixels, pixelsWhere, type Reachable, reachable } from "./raster.ts";

// A planner may leave scraps that are not worth their time. These figures say what is more than scraps.
const MOST_SHARE_LEFT = 0.05;
/** Allowed on top of that share, in discs as wide as the tool. The corners of a small floor are a large part of it. */
const SPARE_DISCS = 4;
/** A scan from this near has looked into an opening, whether or not it saw anything there. */
const LOOK_METRES = 1;

/** Judges the entry that declared the work done, by the floor that was open at its cause. `barred` is under robots out of service. */
export function checkSwept(map: FloorMap, findings: Findings, { seq, cause }: Entry, barred: Pixels): void {
  const { state, sizes } = map;
  const isOpen = (cell: number): boolean =>
    state.keepOutSeq[cell] === 0 && barred[cell] === 0 && state.openedSeq[cell]! <= cause;
  const free = pixelsWhere(state, (cell) => map.isFree(cell) && isOpen(cell));
  const working = [...state.robots.values()].filter((robot) => isInService(robot) && robot.inServiceSeq <= cause);
  const places = working.map(({ cell }) => cell);
  const inReach = reachable(state, free, places, sizes);

  const left = whatIsLeft(map, inReach.due);
  if (left !== undefined)
    findings.fault("uncovered", seq, `The work was declared done with ${left.text}.`, state.cell(left.cell));

  const unseen = pixelsWhere(state, (cell) => map.isUnseen(cell) && isOpen(cell));
  const opening = openingInto(map, unseen, free, inReach);
  if (opening === undefined) return;
  const message = `The work was declared done though no robot had looked into the opening at ${state.name(opening)}, which leads to unseen floor.`;
  findings.fault("unexplored", seq, message, state.cell(opening));
}

const countOf = (pixels: Pixels): number => pixels.reduce((sum, isIn) => sum + isIn, 0);

function whatIsLeft({ state, sizes }: FloorMap, due: Pixels): { text: string; cell: number } | undefined {
  const left = pixelsWhere(state, (cell) => due[cell] === 1 && state.covered[cell] === 0);
  const [leftPixels, duePixels] = [countOf(left), countOf(due)];
  const amount = `${formatM2(squareMetresOf(state.area, leftPixels))} in reach and not swept`;
  const patchRadius = Math.max(sizes.radius, sizes.toolRadius / 2);
  const patch = discCentres(state, left, patchRadius).indexOf(1);
  if (patch >= 0) {
    const wide = (2 * patchRadius * state.area.cellMetres).toFixed(2);
    return { text: `${amount}, with a patch at least ${wide} m wide at ${state.name(patch)}`, cell: patch };
  }
  if (leftPixels <= MOST_SHARE_LEFT * duePixels + SPARE_DISCS * Math.PI * sizes.toolRadius ** 2) return undefined;
  return { text: `${amount}, which is ${formatShare(leftPixels / duePixels)} of all in reach`, cell: left.indexOf(1) };
}

/** A stand that nobody has looked from, and from which a body could go on to lie wholly on unseen floor, if that is free. */
function openingInto(map: FloorMap, unseen: Pixels, free: Pixels, { reached, rim }: Reachable): number | undefined {
  const { state, sizes } = map;
  const mayBeFree = pixelsWhere(state, (cell) => free[cell] === 1 || unseen[cell] === 1);
  const mayBeStands = discCentres(state, mayBeFree, sizes.clearance);
  const deep = discCentres(state, unseen, sizes.clearance);
  const seeds: number[] = [];
  for (let cell = deep.indexOf(1); cell >= 0; cell = deep.indexOf(1, cell + 1)) seeds.push(cell);
  const beyond = flood(state, seeds, (cell) => mayBeStands[cell] === 1 && reached[cell] === 0);

  // A short laser shows nothing beyond a stand that is at the end of its range.
  const near = Math.min(LOOK_METRES / state.area.cellMetres, sizes.laserRange - sizes.clearance - 2);
  const isFree = (cell: number): boolean => map.isFree(cell);
  return rim.find((stand) => {
    let isEntrance = false;
    eachBeside(state, stand, (cell) => (isEntrance ||= beyond[cell] === 1));
    if (!isEntrance) return false;
    const place = legOf(state, stand);
    let wasLookedAt = false;
    eachNear(state, place, near, (x, y) => {
      wasLookedAt ||= map.scannedFrom[y * state.width + x] === 1 && isVisible(state, isFree, [place.x, place.y], x, y);
    });
    return !wasLookedAt;
  });
}
