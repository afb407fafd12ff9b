import { batch, computed, signal } from "@preact/signals";
import { type Cell, emptyGrid, type Grid, indexOf } from "../../../../libs/core/grid/index.ts";
import type { InputError } from "../../../../libs/core/input-error/index.ts";
import { LIMITS } from "../../../../libs/core/limits/index.ts";
import { type Example, EXAMPLES } from "../../../../libs/core/sample-maps/index.ts";
import { type MissionSpec, placeRobots } from "../../../../libs/mission/opening/index.ts";
import { SETTINGS, type SettingValues, UNSCALED_CELL_METRES } from "../../../../libs/mission/settings/index.ts";
import { messageOf } from "../../api/labels.ts";
import { CONSOLE_LIMITS } from "../../api/limits.ts";
import { checkSize, gridOfRows, rowsOfGrid } from "../../api/rows.ts";
import type { GridMap, NewMission, ParsedMap, Upload } from "../../api/shapes.ts";
import { ask } from "../client/requests.ts";

/** Somebody watches a mission that is started here, so the form suggests more than real time. */
const FORM_SPEED = 5;

const base64Of = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",").at(-1)!);
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });

/** A mission that is being set up. */
export class Draft {
  /** An example's name, "blank" or "upload". */
  readonly source = signal("");
  readonly name = signal("");
  /** Drawing changes its cells in place, and then gives the signal a new object. */
  readonly grid = signal<Grid>(emptyGrid(1, 1));
  readonly cellMetres = signal(UNSCALED_CELL_METRES);
  readonly robots = signal<number>(SETTINGS.robots.default);
  readonly starts = signal<readonly Cell[]>([]);
  readonly strategy = signal<string>(SETTINGS.strategy.default);
  readonly speed = signal<SettingValues["speed"]>(FORM_SPEED);
  readonly returnToStart = signal<boolean>(SETTINGS.returnToStart.default);
  readonly notes = signal<readonly string[]>([]);
  /** Why the map could not be changed as asked. */
  readonly refusal = signal("");
  readonly isReading = signal(false);
  /** The robots on their starts, or why they cannot be placed. */
  readonly placedRobots = computed<MissionSpec["robots"] | string>(() => {
    try {
      const starts = this.starts.value;
      return placeRobots(this.grid.value, { count: starts.length || this.robots.value, starts }).robots;
    } catch (error) {
      return messageOf(error as InputError);
    }
  });
  #files: Upload["files"] = [];
  /** Another cell size may make a grid of these. */
  #refusedFiles: Upload["files"] | undefined;
  #origin: GridMap["origin"];

  constructor() {
    this.useExample(EXAMPLES[0]!);
  }

  useExample({ name, world, cellMetres }: Example): void {
    this.#use(name, name, { ...world, blocked: world.blocked.slice() }, cellMetres);
  }

  /** What was drawn on a blank floor stays where it is. */
  useBlank(width: number, height: number): void {
    try {
      checkSize(width, height);
    } catch (error) {
      return void (this.refusal.value = (error as Error).message);
    }
    const [before, grid, isResize] = [this.grid.value, emptyGrid(width, height), this.source.value === "blank"];
    for (let y = 0; isResize && y < Math.min(height, before.height); y++)
      grid.blocked.set(
        before.blocked.subarray(y * before.width, y * before.width + Math.min(width, before.width)),
        y * width,
      );
    this.#use("blank", isResize ? this.name.value : "floor", grid, this.cellMetres.value);
  }

  async useFiles(files: readonly File[]): Promise<void> {
    if (files.reduce((sum, { size }) => sum + size, 0) > CONSOLE_LIMITS.uploadBytes)
      this.refusal.value = `The console takes ${CONSOLE_LIMITS.uploadBytes >> 20} MB of files. Give a larger map to hfleet start.`;
    else if (files.length > 0)
      await this.#parse(Promise.all(files.map(async (file) => ({ name: file.name, base64: await base64Of(file) }))));
  }

  /** A ROS map has a scale of its own, so another cell size gives another grid. */
  async useCellSize(cellMetres: number): Promise<void> {
    const files = this.#refusedFiles ?? (this.source.value === "upload" ? this.#files : undefined);
    if (files !== undefined) await this.#parse(Promise.resolve(files), cellMetres);
    if (this.source.value !== "upload") this.cellMetres.value = cellMetres;
  }

  /** The first cell of a stroke flips, and the rest follow it. */
  paint(cell: Cell, from: Cell): void {
    const grid = this.grid.value;
    const first = grid.blocked[indexOf(grid, from)]!;
    grid.blocked[indexOf(grid, cell)] = cell === from ? 1 - first : first;
    this.grid.value = { ...grid };
  }

  toggleStart(cell: Cell): void {
    const others = this.starts.value.filter(([x, y]) => x !== cell[0] || y !== cell[1]);
    this.starts.value = others.length < this.starts.value.length ? others : [...others, cell];
  }

  get mission(): NewMission {
    const starts = this.starts.value;
    return {
      name: this.name.value.trim(),
      map: { rows: rowsOfGrid(this.grid.value), cellMetres: this.cellMetres.value, origin: this.#origin },
      ...(starts.length > 0 ? { starts } : { robots: this.robots.value }),
      strategy: this.strategy.value,
      speed: this.speed.value,
      returnToStart: this.returnToStart.value,
    };
  }

  async #parse(reading: Promise<Upload["files"]>, cellMetres?: number): Promise<void> {
    this.isReading.value = true;
    try {
      const files = (this.#refusedFiles = await reading);
      const { name, map, notes } = await ask<ParsedMap>("maps", { files, cellMetres });
      const title = files === this.#files ? this.name.value : name.replace(/\.\w+$/, "").slice(0, LIMITS.nameLength);
      this.#use("upload", title, gridOfRows(map.rows), map.cellMetres);
      [this.#files, this.#origin, this.notes.value] = [files, map.origin, notes];
    } catch (error) {
      this.refusal.value = (error as Error).message;
    }
    this.isReading.value = false;
  }

  #use(source: string, name: string, grid: Grid, cellMetres: number): void {
    this.#origin = this.#refusedFiles = undefined;
    batch(() => {
      [this.source.value, this.name.value, this.grid.value, this.cellMetres.value] = [source, name, grid, cellMetres];
      [this.starts.value, this.notes.value, this.refusal.value] = [[], [], ""];
    });
  }
}
