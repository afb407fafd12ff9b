import type { Entry, EventOf } from "../../libs/mission/events/index.ts";
import { type AuditOptions, type AuditResult, auditRecord } from "../../libs/review/audit/index.ts";
import { firstHash, nextHash, rowOf } from "../../libs/storage/record/index.ts";

export const chain = { firstHash, nextHash };

const STATUSES = { MissionCompleted: "completed", MissionFailed: "failed", MissionAborted: "aborted" };

/** Audits entries under a hash chain and a listing that are made to fit them, as a careful forger's would be. */
export function auditEntries(entries: readonly Entry[], options: Partial<AuditOptions> = {}): AuditResult {
  let digest = firstHash("m");
  const rows = entries.map((entry) => {
    const row = rowOf(digest, entry);
    digest = row.hash;
    return row;
  });
  const { name, logic, clock } = entries[0].event as EventOf<"MissionCreated">;
  const status = STATUSES[entries.at(-1).event.type] ?? "unfinished";
  const head = { id: "m", name, logic, clock, startedAtMs: entries[0].atMs, status, events: rows.length, digest };
  return auditRecord(head, rows, { chain, ...options });
}

/** Each finding as `kind@seq`. */
export const found = ({ findings }: AuditResult): string[] => findings.map(({ kind, seq }) => `${kind}@${seq}`);
