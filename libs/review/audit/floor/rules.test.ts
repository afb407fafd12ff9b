import { describe, expect, test } from "vitest";
import { auditEntries } from "../../../../test/support/audited-records.ts";
import { cellAt, indexOf } from "../../../core/grid/index.ts";
import type { Entry, MissionEvent } from "../../../mission/events/index.ts";
import { authorOf, LOGIC_VERSION, patchOf } from "../../../mission/state/index.ts";

// Pixels are 0.1 m, so a body has a radius of 2, and of 3 with its margin. The top rows, from y = 20, are not seen.
const area = { width: 40, height: 30, cellMetres: 0.1, origin: { x: 0, y: 0, yaw: 0 } };
const BODIES = { radiusMetres: 0.2, toolMetres: 0.4, marginMetres: 0.1, senseMetres: 4, topSpeed: 0.3, turnRate: 1 };
const by = "kim";

/** `late` is how many events came between its cause and itself. */
type Told = MissionEvent & { late?: number };

const CELLS = Array.from({ length: area.width * area.height }, (_, cell) => cell);
const patch = (symbolAt: (x: number, y: number) => string) => {
  const at = (cell: number) => symbolAt(...cellAt(area, cell));
  return patchOf(
    CELLS.filter((cell) => at(cell) !== "?"),
    (cell) => at(cell) === "#",
  );
};
const one = (cell, symbol) => `${indexOf(area, cell)}?1${symbol}`;
const ROOM = patch((x, y) => (y >= 20 ? "?" : x === 12 && y === 13 ? "#" : "."));

const arrives = (robot, step, cell, scan = ""): Told => ({ type: "RobotArrived", robot, step, cell, scan });
const merged = (robot, cell, scan): Told => ({ type: "ScanMerged", robot, cell, scan });
const sees = (scan): Told[] => [{ type: "RobotScanned", robot: "r1", cell: [5, 5], scan }, merged("r1", [5, 5], scan)];
const grant = (robot, ...route): Told => ({ type: "MoveDispatched", robot, route, final: true });
const late = (event: Told, events = 1): Told => ({ ...event, late: events });
const zone = (from, to = from): Told => ({ type: "KeepOutAdded", zone: "z", from, to, by });
const lost = (robot): Told => ({ type: "RobotLost", robot, why: "it broke down", halted: true });
const flagged = (robot, ...near): Told => ({ type: "RobotFlagged", robot, why: "silent", near });
const located = (robot, cell): Told => ({ type: "RobotLocated", robot, cell, scan: "" });
const halted = (robot, cell?): Told => ({ type: "RobotHalted", robot, cell });
const DONE: Told = { type: "MissionCompleted" };

/** r1 stands on (5,5) and has seen `room`. r2 stands on (25,5). */
function auditOf(told: Told[], { room = ROOM, prior = [] as Told[], ...bodies } = {}) {
  const created = {
    type: "MissionCreated",
    logic: LOGIC_VERSION,
    name: "",
    area,
    floor: { ...BODIES, ...bodies },
    robots: [5, 25].map((x, index) => ({ name: `r${index + 1}`, start: [x, 5] })),
    ...{ strategy: "fast", sectors: "nearest", returnToStart: false, turnCost: 0, clock: "virtual", by },
  };
  const start = [arrives("r1", 0, [5, 5], room), merged("r1", [5, 5], room), arrives("r2", 0, [25, 5])];
  const positions = new Map<string, number>();
  const entries = [created, ...prior, { type: "MissionStarted" }, ...start, ...told].map(
    ({ late = 0, ...event }, index): Entry => {
      const source = authorOf(event.type);
      positions.set(source, (positions.get(source) ?? 0) + 1);
      const position = positions.get(source);
      return { seq: index + 1, atMs: 1000 * index, source, position, cause: index - late, event };
    },
  );
  return auditEntries(entries, { skipDecisions: true });
}

const kindsOf = (...given: Parameters<typeof auditOf>) =>
  auditOf(...given).findings.flatMap(({ kind }) => (kind === "no-end" ? [] : [kind]));

describe("on a floor, step 2 finds", () => {
  test.each<[string, string[], Told[]]>([
    ["an obstacle under the body, between two waypoints", ["hole-entered"], [grant("r1", [5, 11], [20, 11])]],
    ["an obstacle inside the margin", ["margin"], [grant("r1", [5, 10], [20, 10])]],
    ["an obstacle inside the margin of a slanting leg", ["margin"], [grant("r1", [20, 14])]],
    ["a zone under the body", ["keep-out"], [zone([10, 3]), grant("r1", [15, 5])]],
    ["a zone inside the margin", ["margin"], [zone([10, 2]), grant("r1", [15, 5])]],
    ["unseen floor under the body", ["unsensed"], [grant("r1", [5, 18])]],
    ["a body over the edge of the area", ["unsensed"], [grant("r1", [1, 5])]],
    ["a body that is too near and goes nearer", ["margin"], [...sees(one([8, 6], "#")), grant("r1", [6, 3], [6, 4])]],
    ["a leg through another body", ["held-twice"], [grant("r1", [32, 5])]],
    ["a leg that grazes another body", ["held-twice"], [grant("r1", [15, 8], [32, 8])]],
    ["two legs that cross", ["held-twice"], [grant("r1", [15, 5], [28, 15]), grant("r2", [18, 15])]],
    ["a leg past a lost robot, inside the margin", ["margin"], [lost("r2"), grant("r1", [15, 9], [32, 9])]],
    ["a leg to where a robot may have strayed", ["held-twice"], [flagged("r2", [18, 5]), grant("r1", [15, 5])]],
    ["a grant in a pause", ["held-still"], [{ type: "MissionPaused", by }, grant("r1", [10, 5])]],
    ["a missing step", ["jump"], [grant("r1", [10, 5]), arrives("r1", 2, [10, 5])]],
    ["a waypoint left out", ["no-grant"], [grant("r1", [10, 5], [15, 5]), arrives("r1", 1, [15, 5])]],
    ["a drive through an obstacle", ["no-grant", "hole-entered"], [arrives("r1", 1, [15, 16])]],
    ["a drive into another body", ["no-grant", "held-twice", "collision"], [arrives("r1", 1, [22, 5])]],
    ["a halt far from the leg", ["no-grant"], [grant("r1", [15, 5]), halted("r1", [10, 9])]],
    ["a robot located on another", ["collision"], [flagged("r1"), located("r1", [23, 5])]],
    ["a robot located that was never in doubt", ["jump"], [located("r1", [15, 5])]],
    ["a retraced move with no restored log", ["no-grant"], [{ ...arrives("r1", 1, [10, 5]), retraced: 3 }]],
    ["free floor that was in no scan", ["unfounded-merge"], [merged("r2", [25, 5], one([3, 25], "."))]],
    [
      "an obstacle merged as free floor",
      ["unfounded-merge"],
      [sees(one([3, 25], "#"))[0], merged("r1", [5, 5], one([3, 25], "."))],
    ],
    ["a grid's scan", ["malformed"], [arrives("r1", 1, [6, 5], "........")]],
    ["a grid's hole", ["malformed"], [{ type: "HoleDetected", cell: [9, 9], by: "r1" }]],
  ])("%s", (_, kinds, told) => expect(kindsOf(told)).toEqual(kinds));

  test("a grant on floor that only the prior map has free", () => {
    const prior: Told[] = [{ type: "PriorMapGiven", from: 0, cells: "1200." }];
    expect(kindsOf([grant("r1", [5, 25])], { prior })).toEqual(["unsensed"]);
  });

  test("and names places in metres", () => {
    expect(auditOf([grant("r1", [5, 10], [20, 10])]).findings[0]).toMatchObject({
      cell: [12, 13],
      message: expect.stringContaining("(2.05, 1.05) m, 0.050 m from a known obstacle at (1.25, 1.35) m"),
    });
  });
});

describe("on a floor, step 2 allows", () => {
  test.each<[string, string[], Told[]]>([
    ["a leg that just keeps the margin", [], [grant("r1", [5, 9], [20, 9]), arrives("r1", 1, [5, 9])]],
    ["a body that is too near to leave", [], [...sees(one([7, 5], "#")), grant("r1", [5, 10])]],
    ["a leg over an obstacle that has gone", [], [...sees(one([12, 13], ".")), grant("r1", [12, 13])]],
    ["two bodies side by side", [], [grant("r1", [15, 9], [32, 9])]],
    [
      "a leg over floor that another has left",
      [],
      [grant("r2", [35, 5]), arrives("r2", 1, [35, 5]), grant("r1", [25, 5])],
    ],
    [
      "a halt in mid-leg, which frees the rest",
      [],
      [grant("r1", [18, 5]), halted("r1", [9, 6]), grant("r2", [15, 5]), grant("r1", [5, 5])],
    ],
    [
      "a grant that crossed a new zone",
      ["late-keep-out"],
      [zone([10, 5]), late(grant("r1", [15, 5])), arrives("r1", 1, [15, 5])],
    ],
    [
      "an obstacle seen after the grant",
      ["late-hole"],
      [grant("r1", [15, 5]), ...sees(one([10, 5], "#")), arrives("r1", 1, [15, 5])],
    ],
    ["a flagged robot that turns up elsewhere", ["silent", "off-route"], [flagged("r1"), located("r1", [33, 14])]],
    [
      "a grant that crossed that news",
      ["silent", "off-route"],
      [flagged("r1"), located("r1", [33, 5]), late(grant("r2", [35, 5]))],
    ],
    [
      "moves that a restored log had lost",
      ["restored", "retraced"],
      [{ type: "LogRestored", generation: 2 }, { ...arrives("r1", 1, [15, 5]), retraced: 3 }, located("r1", [15, 5])],
    ],
  ])("%s", (_, notes, told) => {
    expect(kindsOf(told)).toEqual([]);
    expect(auditOf(told).notes.map(({ kind }) => kind)).toEqual(notes);
  });
});

describe("a completed floor mission", () => {
  /** A wall at x = 20 keeps r2 in a closet, and one at y = 20 has a gap from x = 6. */
  const walled = (gap: number) =>
    patch((x, y) => {
      if (y > 20) return "?";
      if (y === 20) return x >= 6 && x < 6 + gap ? "." : "#";
      return x < 20 || (Math.abs(x - 25) < 4 && Math.abs(y - 5) < 4) ? "." : "#";
    });
  const drives = (route, scan = ""): Told[] => [
    grant("r1", ...route),
    ...route.map((cell, index) => ({ ...arrives("r1", index + 1, cell), scan: scan ?? undefined })),
  ];
  const lanes = (...rows) => [
    [3, 3],
    ...rows.flatMap((y, index) => (index % 2 ? [16, 3] : [3, 16]).map((x) => [x, y])).slice(1),
  ];
  const round = [
    [3, 16],
    [3, 3],
    [16, 3],
    [16, 16],
  ];
  const ALL = [...lanes(3, 8, 13, 16), ...round.slice(1)];

  test("passes with all swept, whatever lies behind a gap too narrow", () => {
    expect(kindsOf([...drives(ALL), DONE], { room: walled(5) })).toEqual([]);
  });

  test("fails with a patch as wide as the body", () => {
    const [finding] = auditOf([...drives([...lanes(3, 16), ...round.slice(1)]), DONE], { room: walled(0) }).findings;
    expect(finding).toMatchObject({ kind: "uncovered", message: expect.stringContaining("at least 0.40 m wide") });
  });

  test("fails with too much left in thin strips", () => {
    const [finding] = auditOf([...drives(ALL), DONE], { room: walled(0), toolMetres: 0.2 }).findings;
    expect(finding).toMatchObject({ kind: "uncovered", message: expect.stringContaining("% of all in reach") });
  });

  test("owes nothing behind a zone, or one that was lifted too late", () => {
    const told = [zone([0, 9], [19, 9]), ...drives(lanes(3, 5))];
    expect(kindsOf([...told, DONE], { room: walled(0) })).toEqual([]);
    const lifted: Told = { type: "KeepOutLifted", zone: "z", by };
    expect(kindsOf([...told, lifted, late(DONE)], { room: walled(0) })).toEqual([]);
    expect(kindsOf([...told, lifted, DONE], { room: walled(0) })).toEqual(["uncovered"]);
  });

  test("fails with a door that nobody looked through, and passes if a scan there showed nothing", () => {
    expect(kindsOf([...drives(ALL, null), DONE], { room: walled(8) })).toEqual(["unexplored"]);
    expect(kindsOf([...drives(ALL), DONE], { room: walled(8) })).toEqual([]);
  });
});

test("a wide tool sweeps nothing behind a wall", () => {
  const room = patch((x, y) => (y >= 20 ? "?" : x === 9 ? "#" : "."));
  // r1 sweeps the 9 × 20 pixels on its side. r2 has its own pixel.
  expect(auditOf([], { room, toolMetres: 4 }).floor.sweptM2).toBe(1.81);
});

test("sizes that no mission can have are a finding, and no error", () => {
  expect(kindsOf([], { radiusMetres: 1e9 })).toContain("malformed");
});
