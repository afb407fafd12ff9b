import { contains, NEIGHBOURS, type Size } from "../../core/grid/index.ts";

// Path data in units of cells, with y growing down as in SVG. Each result is indexed by kind, and kind 0 is not drawn.

/** The cells of each kind, joined along their rows. */
export function cellShapes({ width, height }: Size, kindOf: (cell: number) => number): string[] {
  const shapes: string[] = [];
  for (let y = 0; y < height; y++)
    for (let x = 0, end = 1; x < width; x = end++) {
      const kind = kindOf(y * width + x);
      while (end < width && kindOf(y * width + end) === kind) end++;
      if (kind > 0) shapes[kind] = `${shapes[kind] ?? ""}M${x} ${height - 1 - y}h${end - x}v1H${x}z`;
    }
  return shapes;
}

/** The steps of each kind, joined into straight lines from corner to corner. `direction` is 0 to 3. */
export function stepShapes(size: Size, kindOf: (cell: number, direction: number) => number): string[] {
  const shapes: string[] = [];
  const kindAt = (x: number, y: number, direction: number): number =>
    contains(size, x, y) ? kindOf(y * size.width + x, direction) : 0;
  NEIGHBOURS.slice(0, 4).forEach(([dx, dy], direction) => {
    for (let y = 0; y < size.height; y++)
      for (let x = 0; x < size.width; x++) {
        const kind = kindAt(x, y, direction);
        if (kind === 0 || kindAt(x - dx, y - dy, direction) === kind) continue;
        let steps = 1;
        while (kindAt(x + steps * dx, y + steps * dy, direction) === kind) steps++;
        shapes[kind] = `${shapes[kind] ?? ""}M${x} ${size.height - 1 - y}l${steps * dx} ${-steps * dy}`;
      }
  });
  return shapes;
}
