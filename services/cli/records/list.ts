import { existsSync } from "node:fs";
import { printable, table } from "../../../libs/core/text/index.ts";
import { databaseIn, openReader, type RecordedMission } from "../../../libs/storage/record/index.ts";
import type { Outcome } from "../framework/command.ts";

export function listMissions({ data }: { readonly data: string }): Outcome {
  const file = databaseIn(data);
  const missions = (existsSync(file) ? missionsIn(file) : []).map(
    ({ id, name, status, startedAtMs, clock, events, digest, format, logic }) => {
      return {
        mission: id,
        name,
        status,
        started: new Date(startedAtMs).toJSON(),
        clock,
        events,
        digest,
        format,
        logic,
      };
    },
  );
  const rows = missions.map(({ mission, name, status, started, clock, events }) => [
    String(mission),
    started?.slice(0, 19).replace("T", " ") ?? "",
    String(status),
    clock === "virtual" ? "virtual" : "wall",
    Number(events),
    String(name),
  ]);
  const lines = table(["Mission", "Started (UTC)", "Status", "Clock", "Events", "Name"], rows);
  return {
    json: { missions },
    text: rows.length > 0 ? lines.join("\n") : `No mission is recorded in ${printable(data)}.`,
  };
}

function missionsIn(file: string): RecordedMission[] {
  const reader = openReader(file);
  try {
    return reader.missions();
  } finally {
    reader.close();
  }
}
