import type { Robot } from "../../../mission/state/index.ts";
import type { PlaceFlood } from "./place-flood.ts";
import type { Place } from "./places.ts";

/** A step between two pieces of work is often driven there and back. */
const WAY_COST = 1.3;
/** Lanes end at a border. This is for each side of a place that lies on one. */
export const BORDER_COST = 0.6;

/** A robot that can take work. */
export interface Worker {
  readonly robot: Robot;
  readonly pace: number;
  /** From the robot's place. */
  readonly flood: PlaceFlood;
}

/** Places of one share that are joined, and the steps to them from the robot or from a piece that is nearer to it. */
export interface Piece {
  readonly ids: readonly number[];
  readonly work: number;
  readonly way: number;
}

/** Places with work, and the time that a robot is likely to take over them. */
export interface Share {
  readonly worker: Worker;
  readonly ids: readonly number[];
  readonly pieces: readonly Piece[];
  readonly time: number;
}

/** Estimates a share's time as its work, its borders, and the shortest tree that joins its pieces to the robot. */
export class Estimator {
  readonly places: readonly Place[];
  readonly work: Float64Array;
  /** By place: the number of the last estimate that had it in its share, and the steps to the tree so far. */
  readonly #stamps: Int32Array;
  readonly #gaps: Int32Array;
  #stamp = 0;

  constructor(places: readonly Place[], work: Float64Array) {
    this.places = places;
    this.work = work;
    this.#stamps = new Int32Array(places.length);
    this.#gaps = new Int32Array(places.length);
  }

  /** The places must be in the robot's region. */
  shareOf(worker: Worker, ids: readonly number[]): Share {
    const { places, work } = this;
    const stamps = this.#stamps;
    const gaps = this.#gaps.fill(places.length);
    const stamp = ++this.#stamp;
    for (const id of ids) stamps[id] = stamp;
    const pieces: Piece[] = [];
    let time = 0;
    const start = worker.flood.order[0]!;
    gaps[start] = 0;
    /** By gap: the places to go on from. */
    const rings: number[][] = [[start]];
    for (let gap = 0, left = ids.length; left > 0 && gap < rings.length;) {
      const id = rings[gap]!.pop();
      if (id === undefined) gap++;
      else if (stamps[id] === stamp) {
        const piece = [id];
        let pieceWork = 0;
        stamps[id] = -stamp;
        for (const member of piece) {
          pieceWork += work[member]!;
          gaps[member] = 0;
          let isOuter = false;
          for (const next of places[member]!.neighbours) {
            if (stamps[next] === -stamp) continue;
            if (stamps[next] === stamp) {
              stamps[next] = -stamp;
              piece.push(next);
            } else {
              isOuter = true;
              if (work[next]! > 0) time += BORDER_COST;
            }
          }
          if (isOuter) rings[0]!.push(member);
        }
        pieces.push({ ids: piece, work: pieceWork, way: gap });
        time += pieceWork + WAY_COST * gap;
        left -= piece.length;
        gap = 0;
      } else if (gaps[id] === gap)
        for (const next of places[id]!.neighbours) {
          if (gaps[next]! <= gap + 1) continue;
          gaps[next] = gap + 1;
          (rings[gap + 1] ??= []).push(next);
        }
    }
    return { worker, ids, pieces, time: worker.pace * time };
  }
}
