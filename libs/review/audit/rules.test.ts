import { describe, expect, test } from "vitest";
import { auditEntries } from "../../../test/support/audited-records.ts";
import { specOf } from "../../../test/support/missions.ts";
import { grid } from "../../core/grid/index.ts";
import { scanAt } from "../../deciders/simulation/index.ts";
import type { Entry, MissionEvent } from "../../mission/events/index.ts";
import { openingMessages } from "../../mission/opening/index.ts";
import { authorOf } from "../../mission/state/index.ts";

const WORLD = grid`
  . . . . .
  . # . . .
  . . . . .`;
const by = "kim";

/** `late` is how many events came between its cause and itself. */
type Told = MissionEvent & { late?: number };

const arrives = (robot, step, cell): Told => ({ type: "RobotArrived", robot, step, cell, scan: scanAt(WORLD, cell) });
const grant = (robot, ...route): Told => ({ type: "MoveDispatched", robot, route, final: true });
const late = (event: Told, events = 1): Told => ({ ...event, late: events });
const zone = (cell): Told => ({ type: "KeepOutAdded", zone: "z", from: cell, to: cell, by });
const plan = (robot, from, ...route): Told => ({ type: "MovePlanned", robot, from, route, reason: "curve" });

/** r1 stands on (0,0) and r2 on (2,0), and the hole is known. Each event comes a second after the last. */
function auditOf(told: Told[], strategy = "hilbert") {
  const opening = openingMessages(
    specOf(WORLD, {
      strategy,
      starts: [
        [0, 0],
        [2, 0],
      ],
    }),
    "virtual",
  );
  const start = [arrives("r1", 0, [0, 0]), { type: "HoleDetected", cell: [1, 1], by: "r1" }, arrives("r2", 0, [2, 0])];
  const positions = new Map<string, number>();
  const entries = [...opening.map(({ event }) => event), ...start, ...told].map(
    ({ late = 0, ...event }, index): Entry => {
      const source = authorOf(event.type);
      positions.set(source, (positions.get(source) ?? 0) + 1);
      return {
        seq: index + 1,
        atMs: 1000 * index,
        source,
        position: positions.get(source),
        cause: index - late,
        event,
      };
    },
  );
  return auditEntries(entries, { skipDecisions: true });
}

const kindsOf = (told: Told[], strategy?: string) =>
  auditOf(told, strategy).findings.flatMap(({ kind }) => (kind === "no-end" ? [] : [kind]));

describe("step 2 finds", () => {
  test.each<[string, string, Told[]]>([
    ["a grant that skips a cell", "jump", [grant("r1", [2, 1])]],
    ["a move that skips a cell", "jump", [arrives("r1", 1, [0, 2])]],
    ["a move over the edge and in at the other side", "jump", [arrives("r1", 1, [0, 1]), arrives("r1", 2, [4, 0])]],
    ["a missing step", "jump", [grant("r1", [0, 1]), arrives("r1", 2, [0, 1])]],
    ["a scan from elsewhere", "jump", [{ type: "RobotScanned", robot: "r1", cell: [4, 2], scan: "........" }]],
    [
      "a robot located that was never in doubt",
      "jump",
      [{ type: "RobotLocated", robot: "r1", cell: [4, 2], scan: "........" }],
    ],
    ["a move without a grant", "no-grant", [arrives("r1", 1, [0, 1])]],
    ["a move off the grant", "no-grant", [grant("r1", [1, 0]), arrives("r1", 1, [0, 1])]],
    [
      "a move on a grant that was given back",
      "no-grant",
      [grant("r1", [0, 1]), { type: "RobotHalted", robot: "r1" }, arrives("r1", 1, [0, 1])],
    ],
    ["a grant into a hole", "hole-entered", [grant("r1", [1, 1])]],
    ["a move into a hole", "hole-entered", [arrives("r1", 1, [1, 1])]],
    ["a cut corner", "corner-cut", [grant("r1", [0, 1], [1, 0])]],
    ["a grant into a zone", "keep-out", [zone([0, 1]), grant("r1", [0, 1])]],
    ["a diagonal past a zone", "keep-out", [zone([3, 0]), grant("r2", [3, 1])]],
    ["a grant of unseen floor", "unsensed", [grant("r1", [0, 1], [0, 2])]],
    ["a cell granted twice", "held-twice", [grant("r1", [1, 0]), grant("r2", [1, 0])]],
    ["a grant of another's cell", "held-twice", [grant("r1", [1, 0], [2, 0])]],
    [
      "a grant of a lost robot's cells",
      "held-twice",
      [grant("r1", [1, 0]), { type: "RobotLost", robot: "r1", why: "", halted: false }, grant("r2", [1, 0])],
    ],
    [
      "a grant of where a robot strayed",
      "held-twice",
      [{ type: "RobotFlagged", robot: "r1", why: "strayed", near: [[2, 1]] }, grant("r2", [2, 1])],
    ],
    ["a grant of a cell that a diagonal brushes", "held-twice", [grant("r2", [3, 1]), grant("r1", [1, 0], [2, 1])]],
    ["two robots on one cell", "collision", [arrives("r1", 1, [1, 0]), arrives("r2", 1, [1, 0])]],
    ["a grant in a pause", "held-still", [{ type: "MissionPaused", by }, grant("r1", [0, 1])]],
    ["a grant to a stopped robot", "held-still", [{ type: "RobotStopped", robot: "r1", by }, grant("r1", [0, 1])]],
    ["a hole that nobody saw", "unfounded-hole", [{ type: "HoleDetected", cell: [3, 0], by: "r2" }]],
    ["a hole cleared that nobody saw free", "unfounded-hole", [{ type: "HoleCleared", cell: [1, 1], by: "r2" }]],
    ["floor left in reach", "uncovered", [{ type: "MissionCompleted" }]],
    ["floor left before the return", "uncovered", [{ type: "ReturnOrdered" }]],
    [
      "success with no robot",
      "uncovered",
      [
        { type: "RobotWithdrawn", robot: "r1", by },
        { type: "RobotWithdrawn", robot: "r2", by },
        { type: "MissionCompleted" },
      ],
    ],
    ["a stranger", "malformed", [grant("r9", [0, 1])]],
    ["a cell outside", "malformed", [zone([2 ** 40, 0])]],
  ])("%s", (_, kind, told) => {
    expect(kindsOf(told)).toContain(kind);
  });
});

describe("step 2 allows", () => {
  test.each<[string, Told[]]>([
    ["a cell granted once it is left", [grant("r2", [3, 0]), arrives("r2", 1, [3, 0]), grant("r1", [1, 0], [2, 0])]],
    ["a grant that crossed a zone", [zone([0, 1]), late(grant("r1", [0, 1]))]],
    ["a grant that crossed a pause", [{ type: "MissionPaused", by }, late(grant("r1", [0, 1]))]],
    [
      "a grant that crossed a new robot",
      [{ type: "RobotAdded", robot: "r3", start: [0, 1], by }, late(grant("r1", [0, 1]))],
    ],
    [
      "a robot ahead of a restored log",
      [
        { type: "LogRestored", generation: 2 },
        { type: "RobotLocated", robot: "r1", cell: [0, 2], scan: "........" },
      ],
    ],
  ])("%s", (_, told) => {
    expect(kindsOf(told)).toEqual([]);
  });

  test("the strategy paper to cut a corner", () => {
    expect(kindsOf([grant("r1", [0, 1], [1, 0])], "paper")).toEqual([]);
  });

  test("a robot that could not stop for a new zone, and notes it", () => {
    const told = [grant("r1", [0, 1]), zone([0, 1]), arrives("r1", 1, [0, 1])];
    expect(kindsOf(told)).toEqual([]);
    expect(auditOf(told).notes).toMatchObject([{ kind: "late-keep-out", cell: [0, 1] }]);
  });
});

test("the first offender of a kind is named, and the rest are counted", () => {
  const { findings } = auditOf([arrives("r1", 1, [0, 1]), arrives("r1", 2, [0, 2])]);
  expect(findings[0]).toMatchObject({
    kind: "no-grant",
    seq: 6,
    count: 2,
    message: "r1 moved to (0,1) without a grant.",
  });
});

test("a robot waits from its plan to its grant, but not through a pause", () => {
  const { robots } = auditOf([
    plan("r2", [2, 0], [3, 1], [3, 0]),
    { type: "MissionPaused", by },
    { type: "MissionResumed", by },
    grant("r2", [3, 1], [3, 0]),
    arrives("r2", 1, [3, 1]),
    arrives("r2", 2, [3, 0]),
  ]);
  expect(robots).toMatchObject([
    { waitingSeconds: 0, finds: 1, covered: 1 },
    { waitingSeconds: 2, distanceMetres: 2.414, turns: 1, covered: 3 },
  ]);
});
