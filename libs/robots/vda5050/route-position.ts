import type { Point } from "../../core/grid/index.ts";
import type { Command, Waypoint } from "../link/index.ts";
import { distance, distanceToLeg, sameCell, Trail, waypointUnder } from "../motion/index.ts";

/** This near to a centre, a vehicle stands on it. */
export const CENTRED_CELLS = 0.15;
/** Further than this from a leg, it is not on it. */
const LANE_CELLS = 0.45;
/** A later leg has to fit this much better, so that of two passes over a cell the first is taken. */
const TIE_CELLS = 0.02;

/** Where a vehicle is on its route: from the nodes that it reports, or else from its pose. */
export class RoutePosition {
  /** The last cell reached, and its step number while that is on the route. */
  at: Waypoint | undefined;
  step: number | undefined;
  /** The cell that it was last sent on to from `at`. */
  toward: Waypoint | undefined;
  readonly trail = new Trail();

  /** The reserved cells that it has yet to reach. */
  ahead({ route, step }: Command): readonly Waypoint[] {
    return this.step === undefined ? [] : route.slice(this.step - step + 1);
  }

  setOff(toward: Waypoint | undefined): void {
    this.toward = toward;
    if (this.at && this.step !== undefined) this.trail.leave(this.step, this.at.cell);
  }

  reach(waypoint: Waypoint, command: Command): void {
    const { at, step } = this;
    if (at && step !== undefined && !sameCell(at.cell, waypoint.cell)) {
      this.trail.leave(step, at.cell);
      this.trail.reach(waypoint.cell, command.number);
      this.step = step + 1;
    }
    this.at = waypoint;
    this.toward = undefined;
    this.findStep(command);
  }

  /** A route may pass a cell twice, so the count is kept for as long as it fits. */
  findStep({ route, step }: Command): void {
    const { at } = this;
    if (at === undefined) return;
    const counted = this.step === undefined ? undefined : route[this.step - step];
    if (counted && sameCell(counted.cell, at.cell)) return;
    const index = route.findIndex(({ cell }) => sameCell(cell, at.cell));
    this.step = index < 0 ? undefined : step + index;
  }

  /** For a vehicle that drives no order of this run: after a cancel, a reboot or a restart, or when it was moved. */
  locate(command: Command, pose: Point): void {
    const { cellMetres } = command.grid;
    const { at, toward } = this;
    const stops = at && this.step !== undefined ? [at, ...this.ahead(command)] : command.route;
    const isOn = (waypoint: Waypoint): boolean => distance(pose, waypoint) <= CENTRED_CELLS * cellMetres;
    if (toward && isOn(toward)) return this.reach(toward, command);
    if (toward && this.isOnLeg(command, pose) && this.#legOf(stops, pose, cellMetres) < 1) return;

    const centred = stops.findIndex(isOn);
    const index = centred >= 0 ? centred : this.#legOf(stops, pose, cellMetres);
    if (index < 0) {
      [this.at, this.toward] = [waypointUnder(command, pose), undefined];
      return this.findStep(command);
    }
    if (this.step === undefined) [this.at, this.step] = [stops[0], command.step];
    for (const waypoint of stops.slice(1, index + 1)) this.reach(waypoint, command);
    this.toward = centred >= 0 ? undefined : stops[index + 1];
  }

  isOnLeg({ grid }: Command, pose: Point): boolean {
    const { at } = this;
    return at !== undefined && distanceToLeg(pose, at, this.toward ?? at) <= LANE_CELLS * grid.cellMetres;
  }

  /** Whether the pose has run on along the route, and the state that would say so is missing. */
  isBehindPose(command: Command, pose: Point): boolean {
    if (this.at === undefined || this.isOnLeg(command, pose)) return false;
    return this.#legOf(this.ahead(command), pose, command.grid.cellMetres) >= 0;
  }

  /** The nearer end of its leg. Off its route there is none: no cell there is reserved for it. */
  haltCell(command: Command, pose: Point): Waypoint | undefined {
    const { at, toward } = this;
    if (!at || !this.isOnLeg(command, pose) || (this.step === undefined && !toward)) return undefined;
    return toward && distance(pose, toward) < distance(pose, at) ? toward : at;
  }

  /** The index of the stop that begins the nearest leg, or -1. */
  #legOf(stops: readonly Waypoint[], pose: Point, cellMetres: number): number {
    let [nearest, leastCells] = [-1, LANE_CELLS + TIE_CELLS];
    stops.forEach((stop, index) => {
      const cells = distanceToLeg(pose, stop, stops[index + 1] ?? stop) / cellMetres;
      if (cells < leastCells - TIE_CELLS) [nearest, leastCells] = [index, cells];
    });
    return nearest;
  }
}
