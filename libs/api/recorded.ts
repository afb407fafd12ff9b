import type { MissionState } from "../mission/state/index.ts";
import { Audit } from "../review/audit/index.ts";
import { entriesOf, momentsOf, type Snapshot } from "../storage/export/index.ts";
import { databaseIn, firstHash, nextHash, openReader } from "../storage/record/index.ts";
import { forEachPaced } from "./pacing.ts";
import { plainEvent, plainSummary } from "./plain.ts";
import type { MissionEvent, Records } from "./types.ts";

export function recordsIn(dataFolder: string): Records {
  const reader = openReader(databaseIn(dataFolder));
  const snapshotOf = (name: string | undefined): Snapshot => ({ reader, mission: reader.mission(name) });
  return {
    missions: () =>
      reader.missions().map(({ id, name, status, startedAtMs, events, digest }) => {
        return { id, name, status, startedAt: new Date(startedAtMs), events, digest };
      }),
    events: (name) => eventsOf(snapshotOf(name)),
    async summary(name) {
      let last: MissionState | undefined;
      await forEachPaced(momentsOf(snapshotOf(name)), ({ state }) => (last = state));
      return plainSummary(last!);
    },
    async audit(name, { expect, skipDecisions } = {}) {
      const head = reader.mission(name);
      const audit = new Audit(head, { chain: { firstHash, nextHash }, expect, skipDecisions });
      await forEachPaced(reader.rows(head.id), (row) => audit.add(row));
      const { mission, ok, digest, checks, findings } = audit.finish();
      return {
        mission,
        ok,
        digest,
        checks,
        findings: findings.map(({ kind, seq, message }) => ({ kind, seq, message })),
      };
    },
    close: () => reader.close(),
  };
}

function* eventsOf(snapshot: Snapshot): Generator<MissionEvent> {
  let createdAtMs: number | undefined;
  for (const entry of entriesOf(snapshot)) yield plainEvent(entry, (createdAtMs ??= entry.atMs));
}
