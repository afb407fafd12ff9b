import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { count } from "../../../../libs/core/text/index.ts";
import type { AuditSummary, Download } from "../../api/shapes.ts";
import { ask, download, missionPath } from "../client/requests.ts";
import { Icon } from "../frame/icon.tsx";
import { attempt } from "../frame/notices.tsx";
import { Card } from "../frame/parts.tsx";
import type { MissionProps } from "./open-mission.ts";

/** A longer mission is audited only on request. */
const AUDITED_UNASKED_EVENTS = 100_000;

const DOWNLOADS = {
  report: "Audit report (HTML)",
  svg: "Picture (SVG)",
  csv: "Events (CSV)",
  jsonl: "Whole record (JSON Lines)",
  path: "Path in metres",
  trace: "Trace of moves",
  mcap: "Foxglove (MCAP)",
  "ros-map": "ROS map (YAML and PGM)",
  movingai: "MovingAI map",
} satisfies Record<Exclude<Download, "ros-image">, string>;

export function AuditCard({ mission, player }: MissionProps): VNode {
  const result = useSignal<AuditSummary | Error | "busy" | undefined>(undefined);
  const leaving = useMemo(() => new AbortController(), []);
  const audit = async (): Promise<void> => {
    result.value = "busy";
    result.value = await ask<AuditSummary>(missionPath(mission.id, "/audit"), undefined, leaving.signal).catch(
      (error: Error) => error,
    );
  };
  const isOver = mission.link.value !== "open" && mission.link.value !== "dropped";
  useEffect(() => void (isOver && player.playback.entries.length <= AUDITED_UNASKED_EVENTS && audit()), [isOver]);
  useEffect(() => () => leaving.abort(), []);

  const found = result.value;
  const again = (
    <button disabled={found === "busy"} onClick={audit}>
      {found === "busy" ? "Auditing…" : found === undefined ? "Audit now" : "Audit again"}
    </button>
  );
  if (found === undefined || found === "busy" || found instanceof Error)
    return (
      <Card title="Audit" extra={again}>
        {found instanceof Error && <p class="wrong">{found.message}</p>}
      </Card>
    );
  const { verdict, checks, findings, digest } = found;
  return (
    <Card title="Audit" extra={again}>
      <div class={`alert ${{ passed: "sound", partial: "note", failed: "alarm" }[verdict.grade]}`}>
        <Icon name={verdict.grade === "passed" ? "check" : verdict.grade === "failed" ? "warning" : "info"} />
        <div>
          <b>{verdict.headline}</b>
          <p>{verdict.detail}</p>
        </div>
      </div>
      <ol class="steps">
        {findings.map(({ kind, seq, message }) => (
          <li key={kind}>
            <button class="plain" title="Go to this event" onClick={() => player.seek(seq)}>
              <span class="quiet">{count(seq)}</span>
              <span>{message}</span>
            </button>
          </li>
        ))}
      </ol>
      <details>
        <summary>What was checked</summary>
        {checks.map(({ title, verdict, text }) => (
          <p key={title}>
            <b>{`${title} ${verdict}.`}</b> {text}
          </p>
        ))}
        <p class="quiet">Digest {digest}</p>
      </details>
    </Card>
  );
}

export function Exports({ id, isFloor }: { id: string; isFloor: boolean }): VNode {
  const format = useSignal("report");
  const isBusy = useSignal(false);
  const save = async (): Promise<void> => {
    isBusy.value = true;
    for (const part of format.value === "ros-map" ? ["ros-map", "ros-image"] : [format.value])
      if (!(await attempt(download(missionPath(id, `/exports/${part}`))))) break;
    isBusy.value = false;
  };
  return (
    <Card title="Export">
      <div class="buttons">
        <select aria-label="Format" onChange={({ currentTarget }) => (format.value = currentTarget.value)}>
          {Object.entries(DOWNLOADS)
            .filter(([value]) => !isFloor || value !== "trace")
            .map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
        </select>
        <button disabled={isBusy.value} onClick={save}>
          {isBusy.value ? "Preparing…" : "Download"}
        </button>
      </div>
    </Card>
  );
}
