import type { Entry, Row } from "../../mission/events/index.ts";
import { LOGIC_VERSION, sizeProblem } from "../../mission/state/index.ts";
import type { FloorResult } from "../../mission/status/index.ts";
import { AuditState } from "./audit-state.ts";
import { DecisionCheck } from "./decisions.ts";
import { type Figures, FigureCollector } from "./figures.ts";
import { type Check, type Finding, Findings, type Note } from "./findings.ts";
import { type Chain, RecordCheck, type RecordHead, type Status } from "./record.ts";
import { SafetyCheck } from "./safety.ts";

export interface AuditOptions {
  readonly chain: Chain;
  /** A digest that was kept elsewhere. */
  readonly expect?: string | undefined;
  /** Leaves out step 3, which takes as long as the mission's planning did. */
  readonly skipDecisions?: boolean | undefined;
}

export interface AuditResult extends Figures {
  readonly mission: string;
  readonly ok: boolean;
  /** As the events have it, whatever the listing says. */
  readonly status: Status;
  readonly events: number;
  readonly digest: string;
  /** Whether the digest was compared with one kept elsewhere. */
  readonly digestExpected: boolean;
  readonly checks: Readonly<Record<Check, "passed" | "failed" | "skipped">>;
  readonly decisionsCompared: number;
  /** The first offending event of each kind, in the order of the log. */
  readonly findings: readonly Finding[];
  readonly notes: readonly Note[];
  /** Only for a floor mission, whose cells are pixels and whose moves are legs. */
  readonly floor?: FloorResult;
}

interface Mission {
  readonly state: AuditState;
  readonly safety: SafetyCheck;
  readonly figures: FigureCollector;
  readonly decisions: DecisionCheck | undefined;
}

const NO_FIGURES: Figures = { seconds: 0, covered: 0, holes: 0, moves: 0, distanceMetres: 0, coverage: [], robots: [] };

/** Audits a record row by row. No content of a row makes it throw, and every check goes on after a finding of another. */
export class Audit {
  readonly #id: string;
  readonly #options: AuditOptions;
  readonly #findings = new Findings();
  readonly #record: RecordCheck;
  #mission: Mission | undefined;
  /** Whether any of the mission ran under this version's logic. */
  #hasOurLogic = false;

  constructor(head: RecordHead, options: AuditOptions) {
    this.#id = head.id;
    this.#options = options;
    this.#record = new RecordCheck(head, options.chain, this.#findings);
  }

  /** Gives the row's entry, if it is well-formed. */
  add(row: Row): Entry | undefined {
    const entry = this.#record.add(row);
    if (entry === undefined) return undefined;
    const mission = this.#mission;
    const whyInvalid = mission === undefined ? this.#begin(entry) : mission.state.whyInvalid(entry.event);
    if (whyInvalid !== undefined) return void this.#findings.fault("malformed", entry.seq, whyInvalid);
    mission?.safety.add(entry);
    mission?.figures.add(entry);
    this.#noteLogic(entry);
    this.#mission!.decisions?.add(entry);
    return entry;
  }

  finish(): AuditResult {
    const { expect } = this.#options;
    const mission = this.#mission;
    this.#record.finish(expect);
    const { status, events, digest } = this.#record;
    const bySeq = (a: Note, b: Note): number => a.seq - b.seq;
    const findings = [...this.#findings.faults.values()].sort(bySeq);
    const verdict = (check: Check, wasRun: unknown): AuditResult["checks"][Check] =>
      findings.some((finding) => finding.check === check) ? "failed" : wasRun ? "passed" : "skipped";
    const floor = mission?.safety.floorResult();
    return {
      mission: this.#id,
      ok: findings.length === 0,
      status,
      events,
      digest,
      digestExpected: expect !== undefined,
      checks: {
        record: verdict("record", true),
        safety: verdict("safety", mission),
        decisions: verdict("decisions", this.#hasOurLogic && mission?.decisions),
      },
      decisionsCompared: mission?.decisions?.compared ?? 0,
      findings,
      notes: [...this.#findings.notes.values()].sort(bySeq),
      ...(floor && { floor }),
      ...(mission?.figures.figures(floor) ?? NO_FIGURES),
    };
  }

  #begin({ event, seq, atMs }: Entry): string | undefined {
    if (event.type !== "MissionCreated") return "No MissionCreated comes before it.";
    const badSize = event.floor && sizeProblem(event.area, event.floor);
    if (badSize !== undefined) return `No mission can have its sizes: ${badSize.problem}.`;
    const state = new AuditState(event);
    const whyInvalid = state.outside(event.robots.map(({ start }) => start));
    if (whyInvalid !== undefined) return whyInvalid;
    const safety = new SafetyCheck(state, this.#findings, event, seq);
    this.#mission = {
      state,
      safety,
      figures: new FigureCollector(state, event, atMs),
      decisions:
        this.#options.skipDecisions || event.logic > LOGIC_VERSION ? undefined : new DecisionCheck(this.#findings),
    };
    return undefined;
  }

  #noteLogic({ event, seq }: Entry): void {
    if (event.type !== "MissionCreated" && event.type !== "MissionUpgraded") return;
    const { logic } = event;
    if (event.type === "MissionUpgraded") this.#findings.note("upgraded", seq, `Logic ${logic} took the mission over.`);
    if (logic === LOGIC_VERSION) return void (this.#hasOurLogic = true);
    const message = `Decisions were not compared while the mission ran under logic ${logic}: this hfleet has ${LOGIC_VERSION}.`;
    this.#findings.note("other-logic", seq, message);
  }
}

export function auditRecord(head: RecordHead, rows: Iterable<Row>, options: AuditOptions): AuditResult {
  const audit = new Audit(head, options);
  for (const row of rows) audit.add(row);
  return audit.finish();
}
