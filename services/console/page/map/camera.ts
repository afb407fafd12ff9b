import { type Cell, contains, type Size } from "../../../../libs/core/grid/index.ts";
import type { Bounds } from "../../../../libs/review/playback/index.ts";

const MARGIN_PIXELS = 20;
/** The zoom buttons stand beside a fitted area. */
const BUTTONS_PIXELS = 32;
const LARGEST_CELL_PIXELS = 120;

export type Box = Readonly<Bounds>;

export const wholeOf = ({ width, height }: Size): Box => ({ left: 0, bottom: 0, right: width - 1, top: height - 1 });

/** A narrow view has no room to spare, so there the buttons lie over the area. */
const NARROW_PIXELS = 520;

/** Which part of an area the canvas shows. Pixels are CSS pixels. */
export class Camera {
  area: Size = { width: 1, height: 1 };
  view: Size = { width: 1, height: 1 };
  /** The part that `fit` shows. The default is all of the area. */
  focus: Box | undefined;
  /** The side of a cell, and the place of the area's top-left corner. */
  scale = 1;
  left = 0;
  top = 0;
  /** Until the user pans or zooms, it follows the size of the canvas. */
  isFitted = true;

  x(x: number): number {
    return this.left + (x + 0.5) * this.scale;
  }

  y(y: number): number {
    return this.top + (this.area.height - y - 0.5) * this.scale;
  }

  /** It may lie outside the area. */
  cellUnder(x: number, y: number): Cell {
    return [Math.floor((x - this.left) / this.scale), this.area.height - 1 - Math.floor((y - this.top) / this.scale)];
  }

  has(cell: Cell): boolean {
    return contains(this.area, ...cell);
  }

  /** Whether the point is in view, or within so many cells of it. */
  isNear(x: number, y: number, cells: number): boolean {
    const [margin, { width, height }] = [cells * this.scale, this.view];
    return (
      Math.abs(this.x(x) - width / 2) <= width / 2 + margin && Math.abs(this.y(y) - height / 2) <= height / 2 + margin
    );
  }

  nearest([x, y]: Cell): Cell {
    return [Math.max(0, Math.min(x, this.area.width - 1)), Math.max(0, Math.min(y, this.area.height - 1))];
  }

  /** The bottom-left and the top-right cell in view. */
  get corners(): readonly [Cell, Cell] {
    return [this.nearest(this.cellUnder(0, this.view.height)), this.nearest(this.cellUnder(this.view.width, 0))];
  }

  fit(): void {
    const box = this.focus ?? wholeOf(this.area);
    this.scale = this.#scaleFor(box);
    this.left = Math.round((this.view.width - (box.left + box.right + 1) * this.scale) / 2);
    this.top = Math.round((this.view.height - (2 * this.area.height - box.bottom - box.top - 1) * this.scale) / 2);
    this.isFitted = true;
  }

  /** Some of the area always stays in view. */
  pan(dx: number, dy: number): void {
    const within = (edge: number, cells: number, view: number): number =>
      Math.max(2 * MARGIN_PIXELS - cells * this.scale, Math.min(edge, view - 2 * MARGIN_PIXELS));
    this.left = within(this.left + dx, this.area.width, this.view.width);
    this.top = within(this.top + dy, this.area.height, this.view.height);
    this.isFitted = false;
  }

  zoom(factor: number, x = this.view.width / 2, y = this.view.height / 2): void {
    const before = this.scale;
    this.scale = Math.max(this.#scaleFor(wholeOf(this.area)) / 2, Math.min(before * factor, LARGEST_CELL_PIXELS));
    const growth = this.scale / before - 1;
    this.pan((this.left - x) * growth, (this.top - y) * growth);
  }

  reveal(cell: Cell): void {
    const [x, y] = [this.x(cell[0]), this.y(cell[1])];
    if (x < 0 || y < 0 || x > this.view.width || y > this.view.height)
      this.pan(this.view.width / 2 - x, this.view.height / 2 - y);
  }

  #scaleFor({ left, bottom, right, top }: Box): number {
    const room = (pixels: number): number => Math.max(1, pixels - 2 * MARGIN_PIXELS);
    const across =
      this.view.width < NARROW_PIXELS ? this.view.width + MARGIN_PIXELS : this.view.width - 2 * BUTTONS_PIXELS;
    const scale = Math.min(room(across) / (right - left + 1), room(this.view.height) / (top - bottom + 1));
    return Math.min(scale >= 10 ? Math.floor(scale) : scale, LARGEST_CELL_PIXELS);
  }
}
