import { join } from "node:path";
import { grid, type Grid } from "../../libs/core/grid/index.ts";
import { exportMission, type Format } from "../../libs/storage/export/index.ts";
import { databaseIn, openReader, openWriter } from "../../libs/storage/record/index.ts";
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
  const mission = runMission(world, { count: 2, ...scenario });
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
