import { join } from "node:path";
import { grid, type Grid } from "../../libs/core/grid/index.ts";
import type { Entry } from "../../libs/mission/events/index.ts";
import { exportMission, type Format } from "../../libs/storage/export/index.ts";
import { databaseIn, openReader, openWriter } from "../../libs/storage/record/index.ts";
import { box, drawFloor, runFloor } from "./floors.ts";
import { runMission, type Scenario } from "./missions.ts";
import { tempFolder } from "./temp-folder.ts";

/** The free cell in the top right corner is walled in, and no robot ever sees it. */
export const YARD = grid`
  . . . . . # .
  . # . . . # #
  . . . . . . .
  . . . # . . .
  . . . . . . .`;

export const SITE = { width: 7, height: 5, cellMetres: 0.1, origin: { x: -12.25, y: 1e-7, yaw: 0.7 } };

interface Recording extends Scenario {
  readonly id?: string;
  readonly data?: string;
  /** Only so many events are written. */
  readonly upTo?: number;
}

export function recorded(
  world: Grid = YARD,
  { id = "m1", data = join(tempFolder(), ".hfleet"), upTo, ...scenario }: Recording = {},
) {
  return written(runMission(world, { count: 2, ...scenario }), id, data, upTo);
}

const floorMissions = new Map<string, ReturnType<typeof runFloor>>();

/** One robot in a room of 2 × 1.6 m, in pixels of 0.1 m. */
export function recordedFloor({
  id = "m1",
  data = join(tempFolder(), ".hfleet"),
  yaw = 0.7,
  shapes = [box([0.9, 0], [1.1, 0.6])],
} = {}) {
  const floor = drawFloor([2, 1.6], shapes, { pixel: 0.1 });
  const area = { ...floor.area, origin: { ...floor.area.origin, yaw } };
  const key = `${yaw} ${floor.grid.blocked.join("")}`;
  if (!floorMissions.has(key)) floorMissions.set(key, runFloor({ ...floor, area }, { robots: 1 }));
  return written(floorMissions.get(key)!, id, data);
}

function written<Mission extends { entries: Entry[] }>(mission: Mission, id: string, data: string, upTo?: number) {
  const file = databaseIn(data);
  const writer = openWriter(file);
  writer.append(id, mission.entries.slice(0, upTo));
  const head = writer.mission(id);
  writer.close();
  return { ...mission, data, file, head, folder: join(data, "..") };
}

export async function bytesOf(chunks: AsyncIterable<string | Uint8Array>): Promise<Buffer> {
  const parts = [];
  for await (const chunk of chunks) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

/** The files of the latest mission's export. */
export async function exported(file: string, format: Format): Promise<Buffer[]> {
  const reader = openReader(file);
  try {
    const files = exportMission({ reader, mission: reader.mission() }, format);
    return await Promise.all(files.map(({ chunks }) => bytesOf(chunks())));
  } finally {
    reader.close();
  }
}

export const linesOf = (bytes: Buffer | string): string[] => bytes.toString().trimEnd().split("\n");
