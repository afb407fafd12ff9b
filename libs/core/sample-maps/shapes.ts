// Shapes on a floor, in metres. Each says whether it covers a point.

export type Shape = (x: number, y: number) => boolean;

export const box =
  (left: number, bottom: number, width: number, depth: number): Shape =>
  (x, y) =>
    x > left && x < left + width && y > bottom && y < bottom + depth;

export const disc =
  (centreX: number, centreY: number, radius: number): Shape =>
  (x, y) =>
    (x - centreX) ** 2 + (y - centreY) ** 2 < radius ** 2;

export const anyOf =
  (...shapes: readonly Shape[]): Shape =>
  (x, y) =>
    shapes.some((shape) => shape(x, y));

export const without =
  (shape: Shape, ...gaps: readonly Shape[]): Shape =>
  (x, y) =>
    shape(x, y) && !gaps.some((gap) => gap(x, y));

/** Moves a shape's origin to a point, and turns it there by so many quarter turns anticlockwise. */
export const placed = (shape: Shape, atX: number, atY: number, quarters: 0 | 1 | 2 | 3 = 0): Shape => {
  const cos = [1, 0, -1, 0][quarters]!;
  const sin = [0, 1, 0, -1][quarters]!;
  return (x, y) => shape((x - atX) * cos + (y - atY) * sin, (y - atY) * cos - (x - atX) * sin);
};
