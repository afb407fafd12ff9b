import type { Cell } from "../../../../libs/core/grid/index.ts";
import type { Camera } from "./camera.ts";

/** What the map does with a press. A `tap` leaves dragging to pan. `paint` acts on every cell of a stroke. */
export interface Tool {
  readonly kind: "tap" | "box" | "paint";
  /** `from` is where the press began. */
  act(cell: Cell, from: Cell): void;
}

const TAP_PIXELS = 5;
const ARROWS: Readonly<Record<string, Cell>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Mouse, touch and keys on a map. */
export class Controls {
  tool: Tool | undefined;
  /** The cell under the pointer or the keys, and where a box or a stroke began. */
  cursor: Cell | undefined;
  anchor: Cell | undefined;
  readonly #camera: Camera;
  readonly #pointers = new Map<number, readonly [number, number]>();
  #draggedPixels = 0;

  constructor(canvas: HTMLCanvasElement, camera: Camera, onChange: () => void) {
    this.#camera = camera;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      act: (event: HTMLElementEventMap[Type]) => unknown,
    ): void => canvas.addEventListener(type, (event) => (act(event), onChange()), { passive: false });
    on("pointerdown", (event) => (canvas.setPointerCapture(event.pointerId), this.#press(event)));
    on("pointermove", (event) => this.#move(event));
    on("pointerup", (event) => this.#release(event));
    on("pointercancel", ({ pointerId }) => (this.#pointers.delete(pointerId), (this.anchor = undefined)));
    on("pointerleave", () => (this.cursor = undefined));
    on("keydown", (event) => !event.ctrlKey && !event.metaKey && this.#key(event) && event.preventDefault());
    on("wheel", (event) => {
      event.preventDefault();
      camera.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), event.offsetX, event.offsetY);
    });
  }

  #press({ pointerId, offsetX, offsetY, button }: PointerEvent): void {
    this.#pointers.set(pointerId, [offsetX, offsetY]);
    const isPlain = button === 0 && this.#pointers.size === 1;
    const cell = this.#camera.cellUnder(offsetX, offsetY);
    this.#draggedPixels = isPlain ? 0 : Infinity;
    this.anchor = undefined;
    if (!isPlain || this.tool === undefined || this.tool.kind === "tap" || !this.#camera.has(cell)) return;
    this.anchor = this.cursor = cell;
    if (this.tool.kind === "paint") this.tool.act(cell, cell);
  }

  #move({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const camera = this.#camera;
    const [last, before, cell] = [this.#pointers.get(pointerId), this.cursor, camera.cellUnder(x, y)];
    this.cursor = this.anchor ? camera.nearest(cell) : camera.has(cell) ? cell : undefined;
    if (last === undefined) return;
    this.#pointers.set(pointerId, [x, y]);
    this.#draggedPixels += Math.hypot(x - last[0], y - last[1]);
    const [, other] = [...this.#pointers].find(([id]) => id !== pointerId) ?? [];
    if (other !== undefined) {
      camera.zoom(
        Math.hypot(x - other[0], y - other[1]) / (Math.hypot(last[0] - other[0], last[1] - other[1]) || 1),
        ...other,
      );
      camera.pan((x - last[0]) / 2, (y - last[1]) / 2);
    } else if (this.anchor === undefined) {
      if (this.#draggedPixels > TAP_PIXELS) camera.pan(x - last[0], y - last[1]);
    } else if (this.tool?.kind === "paint")
      for (const each of line(before!, this.cursor!)) this.tool.act(each, this.anchor);
  }

  #release({ pointerId, offsetX, offsetY }: PointerEvent): void {
    if (!this.#pointers.delete(pointerId)) return;
    const cell = this.#camera.cellUnder(offsetX, offsetY);
    if (this.tool?.kind === "box" && this.anchor) this.tool.act(this.#camera.nearest(cell), this.anchor);
    if (this.tool?.kind === "tap" && this.#draggedPixels <= TAP_PIXELS && this.#camera.has(cell))
      this.tool.act(cell, cell);
    this.anchor = undefined;
  }

  /** True if the key was the map's. */
  #key({ key, shiftKey }: KeyboardEvent): boolean {
    const camera = this.#camera;
    const [arrow, cursor, stride] = [ARROWS[key], this.cursor, shiftKey ? 8 : 1];
    if (arrow !== undefined) {
      this.cursor = cursor
        ? camera.nearest([cursor[0] + stride * arrow[0], cursor[1] + stride * arrow[1]])
        : camera.corners[0];
      camera.reveal(this.cursor);
    } else if (key === "Enter" && cursor !== undefined) {
      const opensBox = this.tool?.kind === "box" && this.anchor === undefined;
      if (!opensBox) this.tool?.act(cursor, this.anchor ?? cursor);
      this.anchor = opensBox ? cursor : undefined;
    } else if (key === "+" || key === "=" || key === "-") camera.zoom(key === "-" ? 1 / 1.4 : 1.4);
    else if (key === "0") camera.fit();
    else if (key === "Escape") this.anchor = undefined;
    else return false;
    return true;
  }
}

/** The cells after `from`, up to `to`. */
function line(from: Cell, to: Cell): Cell[] {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.max(Math.abs(dx), Math.abs(dy));
  return Array.from({ length }, (_, at) => [
    Math.round(from[0] + (dx * (at + 1)) / length),
    Math.round(from[1] + (dy * (at + 1)) / length),
  ]);
}
