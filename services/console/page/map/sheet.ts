import type { Cell, Size } from "../../../../libs/core/grid/index.ts";
import { type Box, type Camera, wholeOf } from "./camera.ts";
import type { Palette } from "./palette.ts";

/** What a picture is drawn with. */
export interface Sheet {
  readonly pen: CanvasRenderingContext2D;
  readonly camera: Camera;
  readonly colours: Palette;
  /** On a floor: that of a robot, in cells. */
  readonly bodyRadius?: number | undefined;
}

/** The pixels of the rectangle between two corner cells: left, top, width, height. */
export function boxOf({ camera }: Sheet, from: Cell, to: Cell): [number, number, number, number] {
  const { scale } = camera;
  const [left, top] = [camera.x(Math.min(from[0], to[0]) - 0.5), camera.y(Math.max(from[1], to[1]) + 0.5)];
  return [left, top, (Math.abs(to[0] - from[0]) + 1) * scale, (Math.abs(to[1] - from[1]) + 1) * scale];
}

export function stroke({ pen }: Sheet, colour: string, widthPixels: number, dashes: number[] = []): void {
  pen.strokeStyle = colour;
  pen.lineWidth = widthPixels;
  pen.setLineDash(dashes);
  pen.stroke();
}

export function outline(sheet: Sheet, from: Cell, to: Cell, colour: string, dashes?: number[]): void {
  sheet.pen.beginPath();
  sheet.pen.rect(...boxOf(sheet, from, to));
  stroke(sheet, colour, 2, dashes);
}

const LABEL_CHARACTERS = 16;

/** Centred on the point. */
export function label(sheet: Sheet, whole: string, x: number, y: number, colour = sheet.colours.ink): void {
  const { pen, colours } = sheet;
  const text = whole.length > LABEL_CHARACTERS ? `${whole.slice(0, LABEL_CHARACTERS - 1)}…` : whole;
  pen.font = "600 12px Arial, sans-serif";
  [pen.textAlign, pen.textBaseline] = ["center", "middle"];
  const width = pen.measureText(text).width + 10;
  pen.beginPath();
  pen.roundRect(x - width / 2, y - 9, width, 18, 5);
  pen.fillStyle = colour;
  pen.fill();
  stroke(sheet, colours.paper, 1);
  pen.fillStyle = colours.paper;
  pen.fillText(text, x, y + 0.5);
}

const GRID_FROM_PIXELS = 9;
/** Unsmoothed, a wall of one cell would be of uneven width, or vanish. */
const SMOOTH_BELOW_PIXELS = 2;

/** An image with a pixel for each cell, so that a frame costs the same however many cells there are. */
export class CellImage {
  /** By cell number. Call `upload` after changing them. */
  readonly pixels: Int32Array;
  readonly #image: ImageData;
  readonly #canvas = document.createElement("canvas");

  constructor({ width, height }: Size) {
    this.#image = new ImageData(width, height);
    this.pixels = new Int32Array(this.#image.data.buffer);
    Object.assign(this.#canvas, { width, height });
  }

  upload({ left, bottom, right, top }: Box = wholeOf(this.#image)): void {
    this.#canvas.getContext("2d")!.putImageData(this.#image, 0, 0, left, bottom, right - left + 1, top - bottom + 1);
  }

  draw(sheet: Sheet): void {
    const { pen, camera, colours } = sheet;
    const [from, to] = camera.corners;
    const [left, top, width, height] = boxOf(sheet, from, to);
    pen.save();
    pen.imageSmoothingEnabled = camera.scale * devicePixelRatio < SMOOTH_BELOW_PIXELS;
    pen.transform(1, 0, 0, -1, left, top + height);
    pen.drawImage(this.#canvas, ...from, to[0] - from[0] + 1, to[1] - from[1] + 1, 0, 0, width, height);
    pen.restore();
    pen.fillStyle = colours.lines;
    if (camera.scale >= GRID_FROM_PIXELS) {
      for (let x = from[0]; x < to[0]; x++) pen.fillRect(Math.round(camera.x(x + 0.5)), top, 1, height);
      for (let y = from[1]; y < to[1]; y++) pen.fillRect(left, Math.round(camera.y(y + 0.5)), width, 1);
    }
    pen.beginPath();
    pen.rect(left - 0.5, top - 0.5, width + 1, height + 1);
    stroke(sheet, colours.curve, 1);
  }
}
