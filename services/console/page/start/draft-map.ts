import { batch, computed, signal } from "@preact/signals";
import { type Area, type Cell, emptyGrid, type Grid, indexOf } from "../../../../libs/core/grid/index.ts";
import { LIMITS } from "../../../../libs/core/limits/index.ts";
import { EXAMPLES, furnishedOffice } from "../../../../libs/core/sample-maps/index.ts";
import { UNSCALED_CELL_METRES } from "../../../../libs/mission/settings/index.ts";
import { CONSOLE_LIMITS } from "../../api/limits.ts";
import { checkSize, gridOfRows, ZERO_ORIGIN } from "../../api/rows.ts";
import type { ParsedMap, Upload } from "../../api/shapes.ts";
import { ask } from "../client/requests.ts";
import type { Corners } from "../map/box-tool.ts";

export const FURNISHED = "furnished office";

const BLANK_GRID = { width: 16, height: 16 };
const BLANK_FLOOR = { width: 160, height: 120, cellMetres: 0.05 };

const base64Of = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",").at(-1)!);
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });

/** The map of a mission that is being set up. */
export class DraftMap {
  /** Its cells are pixels then, and the mission's robots have bodies. */
  readonly isFloor = signal(false);
  /** An example's name, "blank" or "upload". */
  readonly source = signal("");
  /** It names the mission. */
  readonly name = signal("");
  /** Drawing changes its cells in place, and then gives the signal a new object. */
  readonly grid = signal<Grid>(emptyGrid(1, 1));
  readonly cellMetres = signal(UNSCALED_CELL_METRES);
  readonly origin = signal(ZERO_ORIGIN);
  readonly area = computed((): Area => {
    const { width, height } = this.grid.value;
    return { width, height, cellMetres: this.cellMetres.value, origin: this.origin.value };
  });
  /** They are cells of this map, and go with it. */
  readonly starts = signal<readonly Cell[]>([]);
  /** What an upload is read with. The size is that of a cell of the file, where it is divided into pixels. */
  readonly reading = signal<Pick<Upload, "cellMetres" | "ignoreSpecks">>({});
  readonly notes = signal<readonly string[]>([]);
  /** Why the map could not be changed as asked. */
  readonly refusal = signal("");
  readonly isReading = signal(false);
  #files: Upload["files"] = [];
  /** Another cell size, or the other kind of mission, may make a map of these. */
  #refusedFiles: Upload["files"] | undefined;

  constructor() {
    this.pick(EXAMPLES[0]!.name);
  }

  /** Of the upload that is in use, or that was refused last. */
  get files(): Upload["files"] | undefined {
    return this.#refusedFiles ?? (this.source.value === "upload" ? this.#files : undefined);
  }

  /** An upload is read again. If that is refused, an example of the new kind stands in. */
  async useKind(isFloor: boolean): Promise<void> {
    if (isFloor === this.isFloor.value) return;
    const { files } = this;
    batch(() => {
      this.isFloor.value = isFloor;
      this.pick(isFloor ? FURNISHED : EXAMPLES[0]!.name);
    });
    if (files !== undefined) await this.#parse(Promise.resolve(files), {});
  }

  pick(source: string): void {
    const example = EXAMPLES.find(({ name }) => name === source);
    if (example) this.#use(source, source, { ...example.world, blocked: example.world.blocked.slice() }, example);
    else if (source === FURNISHED) {
      const { name, grid, area } = furnishedOffice();
      this.#use(source, name, grid, area);
    } else if (this.isFloor.value) this.useBlank(BLANK_FLOOR.width, BLANK_FLOOR.height);
    else this.useBlank(BLANK_GRID.width, BLANK_GRID.height);
  }

  /** What was drawn on a blank floor stays where it is. */
  useBlank(width: number, height: number): void {
    try {
      checkSize(width, height, this.isFloor.value);
    } catch (error) {
      return void (this.refusal.value = (error as Error).message);
    }
    const [before, grid, isResize] = [this.grid.value, emptyGrid(width, height), this.source.value === "blank"];
    for (let y = 0; isResize && y < Math.min(height, before.height); y++)
      grid.blocked.set(
        before.blocked.subarray(y * before.width, y * before.width + Math.min(width, before.width)),
        y * width,
      );
    const cellMetres = this.isFloor.value ? BLANK_FLOOR.cellMetres : this.cellMetres.value;
    this.#use("blank", isResize ? this.name.value : "floor", grid, { cellMetres });
  }

  async useFiles(files: readonly File[]): Promise<void> {
    const read = async (file: File): Promise<Upload["files"][number]> => ({
      name: file.name,
      base64: await base64Of(file),
    });
    if (files.reduce((sum, { size }) => sum + size, 0) > CONSOLE_LIMITS.uploadBytes)
      this.refusal.value = `The console takes ${CONSOLE_LIMITS.uploadBytes >> 20} MB of files. Give a larger map to hfleet start.`;
    else if (files.length > 0) await this.#parse(Promise.all(files.map(read)), {});
  }

  /** A ROS map has a scale of its own, so another cell size gives another grid. */
  async useCellSize(cellMetres: number): Promise<void> {
    await this.readAgain({ cellMetres });
    if (this.source.value !== "upload" && !this.isFloor.value) this.cellMetres.value = cellMetres;
  }

  async readAgain(change: DraftMap["reading"]["value"]): Promise<void> {
    const { files } = this;
    if (files !== undefined) await this.#parse(Promise.resolve(files), { ...this.reading.value, ...change });
  }

  /** The first cell of a stroke flips, and the rest follow it. */
  paint(cell: Cell, from: Cell): void {
    const first = this.isBlocked(from);
    this.fill([cell, cell], cell === from ? !first : first);
  }

  isBlocked(cell: Cell): boolean {
    return this.grid.value.blocked[indexOf(this.grid.value, cell)] === 1;
  }

  fill([from, to]: Corners, blocked: boolean): void {
    const grid = this.grid.value;
    const [left, right] = [Math.min(from[0], to[0]), Math.max(from[0], to[0])];
    for (let y = Math.min(from[1], to[1]); y <= Math.max(from[1], to[1]); y++)
      grid.blocked.fill(Number(blocked), y * grid.width + left, y * grid.width + right + 1);
    this.grid.value = { ...grid };
  }

  async #parse(pending: Promise<Upload["files"]>, reading: DraftMap["reading"]["value"]): Promise<void> {
    [this.isReading.value, this.reading.value] = [true, reading];
    const pixels = this.isFloor.value;
    try {
      const files = (this.#refusedFiles = await pending);
      const { name, map, notes } = await ask<ParsedMap>("maps", { files, pixels, ...reading });
      const isSame = files === this.#files && this.source.value === "upload";
      const title = isSame ? this.name.value : name.replace(/\.\w+$/, "").slice(0, LIMITS.nameLength);
      // The user may have changed the kind of mission meanwhile.
      if (pixels !== this.isFloor.value) return;
      this.#use("upload", title, gridOfRows(map.rows, pixels), map);
      [this.#files, this.notes.value] = [files, notes];
    } catch (error) {
      this.refusal.value = (error as Error).message;
    }
    this.isReading.value = false;
  }

  #use(source: string, name: string, grid: Grid, { cellMetres, origin }: Omit<ParsedMap["map"], "rows">): void {
    this.#refusedFiles = undefined;
    batch(() => {
      [this.source.value, this.name.value, this.grid.value, this.cellMetres.value] = [source, name, grid, cellMetres];
      [this.origin.value, this.starts.value, this.notes.value, this.refusal.value] = [
        origin ?? ZERO_ORIGIN,
        [],
        [],
        "",
      ];
    });
  }
}
