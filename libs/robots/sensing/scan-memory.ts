import type { Area, Point } from "../../core/grid/index.ts";
import { distance, type Twist } from "../motion/index.ts";
import { fromMiddle, laserScan, RIM_CELLS } from "./laser.ts";
import type { Sweep } from "./sweep.ts";

/** A scan and a pose are paired as they come, since their clocks may differ. They are taken to be this far apart. */
const SKEW_SECONDS = 0.25;
/** How long the wheels and the sensor may lag behind a command. */
const SETTLE_MS = 400;
/** The most that the robot may turn and move between the two, for a sweep to be placed well. */
const STEADY_RADIANS = 0.05;
const STEADY_CELLS = 0.08;
/** A sweep taken at speed is placed too roughly to show more than what stands in the middle of the cell ahead. */
const ROUGH_RIM_CELLS = 0.25;
/** From further out, the corners of other cells hide the neighbours to the sides. */
const MIDDLE_CELLS = 0.45;

const offsetOf = ({ x, y }: Point): number => Math.max(Math.abs(x), Math.abs(y));

/** What a robot's laser has shown round its present cell. A later sweep that cannot see a neighbour leaves it as it was. */
export class ScanMemory {
  #turnedMs = -Infinity;
  #spedMs = -Infinity;
  #latest: { readonly sweep: Sweep; readonly steady: boolean; read: boolean } | undefined;
  #known: { readonly block: Area; neighbours: string } | undefined;

  /** Call this with each twist that is commanded. */
  noteMotion({ linear, angular }: Twist, cellMetres: number, nowMs: number): void {
    if (Math.abs(angular) * SKEW_SECONDS > STEADY_RADIANS) this.#turnedMs = nowMs;
    if (Math.abs(linear) * SKEW_SECONDS > STEADY_CELLS * cellMetres) this.#spedMs = nowMs;
  }

  take(sweep: Sweep, nowMs: number): void {
    const steady = nowMs - this.#spedMs > SETTLE_MS;
    this.#latest = nowMs - this.#turnedMs > SETTLE_MS ? { sweep, steady, read: false } : undefined;
  }

  forget(): void {
    this.#latest = this.#known = undefined;
  }

  /** Nothing until a steady sweep has been taken on the middle of the block. */
  look(block: Area): string | undefined {
    if (this.#known && distance(this.#known.block.origin, block.origin) > block.cellMetres / 2) this.#known = undefined;
    const [latest, known] = [this.#latest, this.#known];
    if (latest === undefined || (known && latest.read)) return known?.neighbours;
    const { sweep, steady } = latest;
    const place = fromMiddle(block, sweep.robot);
    if (known === undefined) {
      if (!steady || offsetOf(place) > MIDDLE_CELLS) return undefined;
      latest.read = true;
      this.#known = { block, neighbours: laserScan(sweep, block) };
      return this.#known.neighbours;
    }
    latest.read = true;
    const seesAll = steady && offsetOf(fromMiddle(block, sweep.sensor)) <= MIDDLE_CELLS;
    const ahead = (Math.round((4 * Math.atan2(place.y, place.x)) / Math.PI) + 8) % 8;
    known.neighbours = Array.from(laserScan(sweep, block, steady ? RIM_CELLS : ROUGH_RIM_CELLS), (seen, way) => {
      const counts = seen !== "?" && (seesAll || (way === ahead && (steady || seen === "#")));
      return counts ? seen : known.neighbours[way]!;
    }).join("");
    return known.neighbours;
  }
}
