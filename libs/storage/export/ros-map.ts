import type { Area } from "../../core/grid/index.ts";
import type { Survey } from "../../mission/sensed-map/index.ts";

/** The shades that ROS map savers write. */
const [FREE, OCCUPIED, UNKNOWN] = [254, 0, 205];

/** YAML 1.1, which Python's ROS tools read, takes 1e-7 for text unless it has a point. */
const decimal = (value: number): string => String(value).replace(/^-?\d+(?=e|$)/, "$&.0");

const scalar = (name: string): string => (/^\w[\w.-]*\.pgm$/.test(name) ? name : JSON.stringify(name));

/** map_server ignores `cell_metres`, which keeps `readMap` from joining small pixels into larger cells. */
export const rosDescription = ({ cellMetres, origin }: Area, imageName: string): string =>
  `image: ${scalar(imageName)}
mode: trinary
resolution: ${decimal(cellMetres)}
origin: [${[origin.x, origin.y, origin.yaw].map(decimal).join(", ")}]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
cell_metres: ${decimal(cellMetres)}
`;

/** A binary PGM with one pixel to a cell. */
export function rosImage({ width, height, blocked, unknown }: Survey): Uint8Array {
  const header = new TextEncoder().encode(`P5\n${width} ${height}\n255\n`);
  const image = new Uint8Array(header.length + width * height);
  image.set(header);
  for (let y = height - 1, pixel = header.length; y >= 0; y--)
    for (let cell = y * width; cell < (y + 1) * width; cell++)
      image[pixel++] = unknown[cell] === 1 ? UNKNOWN : blocked[cell] === 1 ? OCCUPIED : FREE;
  return image;
}
