import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatMovingAi } from "../../../libs/storage/map-formats/index.ts";
import { databaseIn } from "../../../libs/storage/record/index.ts";
import { type MessageMix, messageMixOf } from "../relay/message-mix.ts";
import { isMove, recorded } from "./record.ts";
import { Sandbox } from "./sandbox.ts";
import { scatteredWorld } from "./worlds.ts";

export interface FullSpeedRun {
  readonly moves: number;
  /** From the mission's first event to its last. */
  readonly seconds: number;
  readonly recordBytes: number;
  readonly mix: MessageMix;
}

export interface FullSpeedTrial {
  readonly side: number;
  readonly robots: number;
  readonly syncAlways?: boolean;
}

/** A whole mission through `hfleet run --speed max`. */
export const runAtFullSpeed = (program: string, { side, robots, syncAlways }: FullSpeedTrial): Promise<FullSpeedRun> =>
  Sandbox.during(async (sandbox) => {
    const map = join(sandbox.folder, "scattered.map");
    writeFileSync(map, formatMovingAi(scatteredWorld(side)));
    await sandbox.startBroker(syncAlways);
    await sandbox.runToEnd([program, "run", map, "--robots", String(robots), "--speed", "max", "--port", "0"]);
    const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    const recordBytes = sizeOf(databaseIn(sandbox.folder)) + sizeOf(`${databaseIn(sandbox.folder)}-wal`);
    let moves = 0;
    let firstMs: number | undefined;
    let seconds = 0;
    for (const entry of recorded(sandbox)) {
      if (entry.event.type === "RobotFlagged") throw new Error(`A robot was flagged: ${JSON.stringify(entry.event)}`);
      if (isMove(entry)) moves++;
      seconds = (entry.atMs - (firstMs ??= entry.atMs)) / 1000;
    }
    return { moves, seconds, recordBytes, mix: messageMixOf(recorded(sandbox)) };
  });
