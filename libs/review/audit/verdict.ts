import { count } from "../../core/text/index.ts";
import { formatM2, formatShare } from "../../mission/status/index.ts";
import type { AuditResult } from "./audit.ts";
import type { Check } from "./findings.ts";

// The words for a result, so that the terminal and the report never claim different things.

interface Verdict {
  /** `partial` is a pass that leaves something unjudged, or a mission that is sound so far. */
  readonly grade: "passed" | "partial" | "failed";
  readonly headline: string;
  readonly detail: string;
}

interface CheckLine {
  readonly title: string;
  readonly verdict: "passed" | "failed" | "skipped";
  readonly text: string;
}

const hasOtherLogic = (notes: AuditResult["notes"]): boolean => notes.some(({ kind }) => kind === "other-logic");

export function verdictOf({ findings, status, checks, notes, floor }: AuditResult): Verdict {
  if (findings.some(({ kind }) => kind !== "no-end"))
    return { grade: "failed", headline: "The audit failed.", detail: `It has ${count(findings.length, "finding")}.` };
  if (status === "unfinished")
    return {
      grade: "partial",
      headline: "The mission has no end yet, so the audit cannot pass.",
      detail: "Nothing else is wrong with what is recorded so far.",
    };
  const caveats = [
    status !== "completed" &&
      `The mission ${status === "failed" ? "failed" : "was aborted"}, and may have left floor uncovered.`,
    notes.some(({ kind }) => kind.startsWith("late-") || kind === "strayed" || kind === "off-route") &&
      "A robot went where it should not have been: see the notes.",
    notes.some(({ kind }) => kind === "ahead-of-record") && "Some moves were lost with the broker's log.",
    checks.decisions === "skipped" && "Decisions were not compared.",
    checks.decisions === "passed" && hasOtherLogic(notes) && "Decisions under other logic were not compared.",
  ].filter((caveat) => caveat !== false);
  const sound = floor
    ? "The record is whole, every leg kept the rules, and no more than scraps was left within reach."
    : "The record is whole, every move kept the rules, and all within reach was covered.";
  const swept = floor
    ? ` ${formatM2(floor.sweptM2)} was swept, which is ${formatShare(floor.share)} of the known floor.`
    : "";
  const detail = `${caveats.join(" ") || sound}${swept}`;
  return { grade: caveats.length > 0 ? "partial" : "passed", headline: "The audit passed.", detail };
}

function safetyText({ floor, moves, status }: AuditResult): string {
  const driven = floor
    ? `${count(moves, "leg")}, each granted on floor that was sensed free, and clear of obstacles, zones and other robots.`
    : `${count(moves, "move")}, each to a neighbour that was sensed free and granted to that robot alone.`;
  if (status !== "completed") return `${driven} Coverage is judged only when a mission completes.`;
  return `${driven} ${floor ? "No more than scraps was left within reach." : "All within reach was covered."}`;
}

export function checkLines(result: AuditResult): CheckLine[] {
  const { checks, findings, notes, events, decisionsCompared, digestExpected } = result;
  const line = (check: Check, title: string, passed: string, skipped: string): CheckLine => {
    const found = findings.filter((finding) => finding.check === check);
    if (found.length === 1 && found[0]!.kind === "no-end")
      return {
        title,
        verdict: "failed",
        text: `${count(events, "event")} in one hash chain, with no gap, but no end.`,
      };
    const failed = `${count(found.length, "finding")}, from event ${found[0]?.seq}.`;
    return { title, verdict: checks[check], text: { passed, skipped, failed }[checks[check]] };
  };
  const noStart = "The record has no readable start.";
  const otherLogic = hasOtherLogic(notes);
  return [
    line(
      "record",
      "Record",
      `${count(events, "event")} in one hash chain, with no gap and a proper end.${digestExpected ? " The digest is the expected one." : ""}`,
      "",
    ),
    line("safety", "Safety", safetyText(result), noStart),
    line(
      "decisions",
      "Decisions",
      `${count(decisionsCompared, "decision")} made again from the record, all the same.${otherLogic ? " The others were made under another version of the logic." : ""}`,
      checks.safety === "skipped"
        ? noStart
        : otherLogic
          ? "The mission ran under another version of the logic."
          : "Left out on request.",
    ),
  ];
}
