import { fold, type MissionState, objection } from "../../../libs/mission/state/index.ts";
import { auditPage } from "../../../libs/review/audit-html/index.ts";
import { Audit, auditRecord, checkLines, verdictOf } from "../../../libs/review/audit/index.ts";
import { Tracks } from "../../../libs/review/svg-map/index.ts";
import type { Snapshot } from "../../../libs/storage/export/index.ts";
import { firstHash, nextHash, openReader } from "../../../libs/storage/record/index.ts";
import type { AuditSummary } from "../api/shapes.ts";
import { exportedFile } from "./downloads.ts";
import type { Job } from "./job.ts";

const chain = { firstHash, nextHash };

export async function* fromRecord(job: Exclude<Job, { type: "map" }>): AsyncGenerator<string | Uint8Array> {
  const reader = openReader(job.file);
  try {
    const snapshot = { reader, mission: reader.mission(job.id) };
    if (job.type === "audit") yield JSON.stringify(summaryOf(snapshot));
    else if (job.format === "report") yield reportOf(snapshot);
    else yield* exportedFile(snapshot, job.format).chunks();
  } finally {
    reader.close();
  }
}

function summaryOf({ reader, mission }: Snapshot): AuditSummary {
  const result = auditRecord(mission, reader.rows(mission.id), { chain });
  const { ok, events, digest, findings } = result;
  return { ok, events, digest, findings, verdict: verdictOf(result), checks: checkLines(result) };
}

function reportOf({ reader, mission }: Snapshot): string {
  const audit = new Audit(mission, { chain });
  const tracks = new Tracks();
  let state: MissionState | undefined;
  for (const row of reader.rows(mission.id)) {
    const entry = audit.add(row);
    if (entry !== undefined && objection(state, entry) === undefined) tracks.add((state = fold(state, entry)), entry);
  }
  return auditPage(audit.finish(), { state, tracks, startedAtMs: mission.startedAtMs });
}
