import { existsSync } from "node:fs";
import { printable, table } from "../../../libs/core/text/index.ts";
import { type FloorResult, formatM2, formatShare, missedM2Of } from "../../../libs/mission/status/index.ts";
import { databaseIn, openReader, type RecordedMission } from "../../../libs/storage/record/index.ts";
import type { Outcome } from "../framework/command.ts";
import { latestFloorResults } from "./floor-results.ts";

interface Listed extends Pick<RecordedMission, "name" | "status" | "clock" | "events" | "digest" | "format" | "logic"> {
  readonly mission: string;
  readonly started: string | null;
  readonly floor?: FloorResult;
}

export function listMissions({ data }: { readonly data: string }): Outcome {
  const file = databaseIn(data);
  const missions = existsSync(file) ? missionsIn(file) : [];
  const hasFloors = missions.some(({ floor }) => floor !== undefined);
  const rows = missions.map(({ mission, name, status, started, clock, events, floor }) => [
    String(mission),
    started?.slice(0, 19).replace("T", " ") ?? "",
    String(status),
    ...(hasFloors ? floorColumns(floor) : []),
    clock === "virtual" ? "virtual" : "wall",
    Number(events),
    String(name),
  ]);
  const floorHeadings = hasFloors ? ["Swept", "Share", "Missed"] : [];
  const lines = table(["Mission", "Started (UTC)", "Status", ...floorHeadings, "Clock", "Events", "Name"], rows);
  return {
    json: { missions },
    text: rows.length > 0 ? lines.join("\n") : `No mission is recorded in ${printable(data)}.`,
  };
}

function floorColumns(floor: FloorResult | undefined): string[] {
  if (floor === undefined) return ["", "", ""];
  const { sweptM2, share, missed } = floor;
  const total = formatM2(missedM2Of(floor));
  const why = missed[0] === undefined ? "" : ` (${missed.length > 1 ? "most: " : ""}${missed[0].why})`;
  return [formatM2(sweptM2), formatShare(share), `${total}${why}`];
}

function missionsIn(file: string): Listed[] {
  const reader = openReader(file);
  try {
    const missions = reader.missions();
    const floors = latestFloorResults(reader, missions);
    return missions.map(({ id, name, status, startedAtMs, clock, events, digest, format, logic }) => {
      const [started, floor] = [new Date(startedAtMs).toJSON(), floors.get(id)];
      return { mission: id, name, status, ...(floor && { floor }), started, clock, events, digest, format, logic };
    });
  } finally {
    reader.close();
  }
}
