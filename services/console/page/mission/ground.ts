import type { Size } from "../../../../libs/core/grid/index.ts";
import type { Scene } from "../../../../libs/review/playback/index.ts";
import { type Box, wholeOf } from "../map/camera.ts";
import { CellImage } from "../map/sheet.ts";
import { type GroundOptions, paintFloor, thickenWalls } from "./floor-layers.ts";
import { paintGround } from "./layers.ts";

/** The ground of a large area is painted less often than its robots are. */
const CELLS_PER_MS = 10_000;

/** The picture of a scene's cells. */
export class Ground {
  readonly image: CellImage;
  #painted: (GroundOptions & { readonly seq: number }) | undefined;
  #dueAtMs = 0;
  #hadPrior = false;

  constructor(area: Size) {
    this.image = new CellImage(area);
  }

  /** False if it must be called again, to catch up. `known` holds all of a floor that any scene knows of. */
  update(scene: Scene, options: GroundOptions, known: Box | undefined): boolean {
    const { seq, floor, area, priorFree } = scene.state;
    const { colours, heat, sectors, thickening } = options;
    const before = this.#painted;
    const looksAlike =
      before?.colours === colours &&
      before.heat === heat &&
      before.sectors === sectors &&
      before.thickening === thickening;
    if (looksAlike && before.seq === seq) return true;
    if (performance.now() < this.#dueAtMs) return false;
    // Sectors and a prior map's obstacles reach beyond the free floor.
    const hasPrior = (this.#hadPrior ||= priorFree !== undefined);
    const box = (looksAlike && !sectors && !hasPrior && known) || wholeOf(area);
    if (floor === undefined) paintGround(this.image.pixels, scene, colours, heat);
    else paintFloor(this.image.pixels, scene, box, options);
    if (thickening > 0) thickenWalls(this.image.pixels, scene.state, box, thickening);
    this.image.upload(box);
    this.#painted = { ...options, seq };
    this.#dueAtMs = performance.now() + ((box.right - box.left + 1) * (box.top - box.bottom + 1)) / CELLS_PER_MS;
    return true;
  }
}
