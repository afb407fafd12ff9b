import { describe, expect, test } from "vitest";
import { auditEntries, found } from "../../../test/support/audited-records.ts";
import { runMission } from "../../../test/support/missions.ts";
import { roughMission } from "../../../test/support/rough-mission.ts";
import { grid } from "../../core/grid/index.ts";
import { STRATEGIES } from "../../deciders/strategies/index.ts";
import { fold, isDecision } from "../../mission/state/index.ts";
import { summaryOf } from "../../mission/status/index.ts";
import { Explainer } from "../explain/index.ts";

const RUNS = Number(process.env.HFLEET_PROPERTY_RUNS ?? 60);

describe.each(Object.keys(STRATEGIES))("a mission with strategy %s", (strategy) => {
  test("has no finding whatever befalls it, has the services' own figures, and can be explained", () => {
    let completed = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const entries = roughMission(seed, strategy);
      const result = auditEntries(entries);
      expect(result.findings, `seed ${seed}`).toEqual([]);
      if (result.status === "completed") completed++;

      const explainers = [new Explainer({ robot: "r1" }), new Explainer({ cell: [1, 1] })];
      let state;
      for (const entry of entries) {
        state = fold(state, entry);
        for (const explainer of explainers) {
          explainer.add(state, entry);
          if (entry.seq % 23 === 1) expect(JSON.stringify(explainer.explanation(state))).not.toMatch(/undefined|null/);
        }
      }
      const { covered, holes, moves, robots } = summaryOf(state);
      const shares = robots.map((robot) => ({ name: robot.name, covered: robot.covered, moves: robot.moves }));
      expect(result, `seed ${seed}`).toMatchObject({ covered, holes, moves, robots: shares });
    }
    expect(completed).toBeGreaterThan(RUNS / 2);
  });

  test("that newer logic takes over at any event goes on safely to its end, and is decided again from there", () => {
    let completed = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const plain = roughMission(seed, strategy);
      const upgradeAt = 1 + ((seed * 7919) % Math.min(plain.length - 1, seed % 5 === 0 ? 8 : 3000));
      const entries = roughMission(seed, strategy, upgradeAt);
      const result = auditEntries(entries);
      expect(result, `seed ${seed}`).toMatchObject({ findings: [], checks: { decisions: "passed" } });
      expect(result.decisionsCompared).toBe(
        entries.slice(upgradeAt).filter(({ event }) => isDecision(event.type)).length,
      );
      expect(result.notes).toContainEqual(expect.objectContaining({ kind: "upgraded", seq: upgradeAt + 1 }));
      // The mission is aborted when it has not ended by itself.
      expect(result.status, `seed ${seed}`).not.toBe("aborted");
      if (result.status === "completed") completed++;
    }
    expect(completed).toBeGreaterThan(RUNS / 2);
  });

  test("is faulted only for having no end, wherever its record has got to", () => {
    const entries = roughMission(3, strategy).slice(0, -1);
    for (let length = 1; length <= Math.min(entries.length, 300); length += 7)
      expect(found(auditEntries(entries.slice(0, length)))).toEqual([`no-end@${length}`]);
  });
});

const ROOM = grid`
  . . . . . .
  . . . . . .
  . . . . . .
  . . . . . .`;

test("a failed or an aborted mission has a proper end, and is not judged for coverage", () => {
  const failed = runMission(ROOM, { count: 1, failures: [{ robot: "r1", afterMoves: 3 }] });
  const aborted = runMission(ROOM, { orders: [{ atMs: 1500, event: { type: "MissionAborted", by: "kim" } }] });
  for (const { entries, state } of [failed, aborted]) {
    const result = auditEntries(entries);
    expect(result).toMatchObject({ ok: true, status: state.phase });
    expect(result.notes.at(-1).message).toMatch(/Coverage is not judged/);
  }
});

test("the notes say what a completed mission left, and why", () => {
  const corridor = grid`. . . . . .`;
  const zoned = runMission(corridor, { count: 1, keepOuts: [{ zone: "z", from: [4, 0], to: [5, 0] }] });
  expect(auditEntries(zoned.entries).notes).toMatchObject([{ message: "Not covered: 2 cells in keep-out zones." }]);
  const blocked = runMission(corridor, {
    starts: [
      [0, 0],
      [2, 0],
    ],
    failures: [{ robot: "r2", afterMoves: 0 }],
  });
  expect(auditEntries(blocked.entries)).toMatchObject({ ok: true, notes: [{ kind: "lost" }, { kind: "cut-off" }] });
});

test("under another logic, decisions are not compared, and the audit says so", () => {
  const [first, ...rest] = runMission(ROOM).entries;
  const result = auditEntries([{ ...first, event: { ...first.event, logic: 0 } }, ...rest]);
  expect(result).toMatchObject({ ok: true, checks: { safety: "passed", decisions: "skipped" }, decisionsCompared: 0 });
  expect(result.notes[0].message).toMatch(/^Decisions were not compared/);
});

test("coverage over time keeps a bounded number of points, each of them true", () => {
  const world = { width: 700, height: 1, blocked: new Uint8Array(700) };
  const area = { width: 700, height: 1, cellMetres: 0.5, origin: { x: 0, y: 0, yaw: 0 } };
  const { coverage, robots } = auditEntries(runMission(world, { starts: [[0, 0]], area }).entries);
  expect(coverage.length).toBeLessThanOrEqual(258);
  expect(coverage.length).toBeGreaterThan(128);
  for (const { seconds, covered } of coverage.slice(1)) expect(covered).toBe(seconds + 1);
  expect(robots).toMatchObject([{ distanceMetres: 349.5, turns: 0, waitingSeconds: 0, finds: 0 }]);
});
