// npx tsx scripts/example-office.ts: writes examples/office again. A test fails while it differs from the drawing.
import { mkdirSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { furnishedOffice } from "../libs/core/sample-maps/index.ts";

const Grey = { occupied: 0, unknown: 205, free: 254 } as const;

const { area, grid, unknown } = furnishedOffice();
const { width, height, cellMetres, origin } = area;
const image = new PNG({ width, height });
grid.blocked.forEach((blocked, pixel) => {
  const grey = unknown[pixel] === 1 ? Grey.unknown : blocked === 1 ? Grey.occupied : Grey.free;
  const rowFromTop = height - 1 - Math.floor(pixel / width);
  image.data.set([grey, grey, grey, 255], 4 * (rowFromTop * width + (pixel % width)));
});

const folder = new URL("../examples/office/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("office.png", folder), PNG.sync.write(image, { colorType: 0 }));
writeFileSync(
  new URL("office.yaml", folder),
  `image: office.png
resolution: ${cellMetres}
origin: [${origin.x}, ${origin.y}, ${origin.yaw}]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
`,
);
