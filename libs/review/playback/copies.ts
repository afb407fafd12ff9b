import { copyOf, type Scene } from "./scene.ts";
import { countUpTo } from "./search.ts";

/** What the copies of a floor mission may take together, and what one takes for each pixel. */
const FLOOR_BYTES = 256 * 2 ** 20;
const PIXEL_BYTES = 13;
const MOST_FLOOR_COPIES = 64;
/** In pixels that were news or were swept over, on which the time to fold a floor's events depends. */
const FIRST_FLOOR_GAP = 5000;

/** Scenes of the past, from which a seek goes on. */
export class Copies {
  readonly #scenes: Scene[];
  #floorGap = FIRST_FLOOR_GAP;

  constructor(first: Scene) {
    this.#scenes = [copyOf(first)];
  }

  /** Call it after each event. A floor's copies are large, so when there are too many, every other one goes. */
  offer(head: Scene): void {
    const scenes = this.#scenes;
    if (this.gapsBetween(scenes.at(-1)!, head) < 1) return;
    scenes.push(copyOf(head));
    if (head.state.floor === undefined) return;
    const most = Math.min(MOST_FLOOR_COPIES, FLOOR_BYTES / PIXEL_BYTES / head.coverers.length);
    if (scenes.length <= Math.max(2, most)) return;
    scenes.splice(0, Infinity, ...scenes.filter((_, index) => index % 2 === 0));
    this.#floorGap *= 2;
  }

  /** The last one at or before that event. It must not be changed. */
  before(seq: number): Scene {
    const scenes = this.#scenes;
    return scenes[countUpTo(seq, scenes.length, (index) => scenes[index]!.state.seq) - 1]!;
  }

  /** How far two scenes are apart, where 1 is the gap between two copies. */
  gapsBetween(from: Scene, to: Scene): number {
    const { floor, seq, covered, robots } = to.state;
    const events = seq - from.state.seq;
    if (floor !== undefined) return (events + to.pixelsFolded - from.pixelsFolded) / this.#floorGap;
    // With copies this far apart, they take about 70 bytes an event, whatever the size of the area and the fleet.
    return events / Math.max(2000, covered.length >> 3, 32 * robots.length);
  }
}
