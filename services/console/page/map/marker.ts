import type { CellPose } from "../../../../libs/review/playback/index.ts";
import { label, type Sheet, stroke } from "./sheet.ts";

/** Markers differ in shape, so that colour is never the only sign. */
export type MarkerShape = "working" | "held" | "doubted" | "gone";

/** A body is drawn to scale, for as long as it can be seen. */
const radiusOf = ({ camera, bodyRadius }: Sheet): number =>
  bodyRadius === undefined ? Math.max(7, Math.min(camera.scale * 0.36, 26)) : Math.max(3.5, bodyRadius * camera.scale);

/** Full markers of so many robots would hide the ground. */
export const isSwarm = ({ camera, bodyRadius }: Sheet, robots: number): boolean =>
  bodyRadius === undefined && robots > 64 && camera.scale < 16;

export function drawMarker(sheet: Sheet, place: CellPose, colour: string, shape: MarkerShape, inSwarm: boolean): void {
  const { pen, camera, colours } = sheet;
  const [x, y] = [camera.x(place.x), camera.y(place.y)];
  const isDart = inSwarm && (shape === "working" || shape === "held");
  const radius = isDart ? Math.max(3.5, camera.scale * 0.36) : radiusOf(sheet);
  if (x < -radius || y < -radius || x > camera.view.width + radius || y > camera.view.height + radius) return;
  const [cos, sin] = [Math.cos(place.heading) * radius, -Math.sin(place.heading) * radius];
  const ahead = (along: number, aside: number): [number, number] => [
    x + along * cos - aside * sin,
    y + along * sin + aside * cos,
  ];
  if (isDart) {
    pen.beginPath();
    for (const [along, aside] of [
      [1.5, 0],
      [-1, 1],
      [-1, -1],
    ] as const)
      pen.lineTo(...ahead(along, aside));
    pen.fillStyle = colours.ink;
    return pen.fill();
  }
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = shape === "gone" ? colours.paper : colour;
  pen.fill();
  const isWell = shape === "working" || shape === "held";
  stroke(sheet, isWell ? colours.ink : colours.alarm, isWell ? 1.5 : 3, shape === "doubted" ? [3, 5] : []);
  // An arrow would hide the colour of so small a body.
  if (shape === "working" && radius < 5) return;
  pen.beginPath();
  const part = radius * 0.4;
  if (shape === "gone" || shape === "held")
    for (const side of [-1, 1]) {
      pen.moveTo(x + side * part * (shape === "gone" ? 1 : 0.7), y - part);
      pen.lineTo(x + side * part * (shape === "gone" ? -1 : 0.7), y + part);
    }
  else
    for (const [along, aside] of [
      [-0.18, 0.44],
      [0.42, 0],
      [-0.18, -0.44],
    ] as const)
      pen.lineTo(...ahead(along, aside));
  stroke(sheet, shape === "gone" ? colours.alarm : colours.paper, Math.max(1.5, radius * 0.22));
}

/** Marks the chosen robot of a floor, at the edge of its margin. */
export function drawRing(sheet: Sheet, { x, y }: CellPose, radiusCells: number): void {
  const { pen, camera } = sheet;
  pen.beginPath();
  pen.arc(camera.x(x), camera.y(y), Math.max(radiusOf(sheet) + 3, radiusCells * camera.scale), 0, 2 * Math.PI);
  stroke(sheet, sheet.colours.ink, 1.5);
}

export function nameMarker(sheet: Sheet, place: CellPose, name: string): void {
  // A name is kept below the top edge, where that of a robot out of view must not appear.
  if (!sheet.camera.isNear(place.x, place.y, sheet.bodyRadius ?? 0.5)) return;
  label(sheet, name, sheet.camera.x(place.x), Math.max(9, sheet.camera.y(place.y) - radiusOf(sheet) - 12));
}
