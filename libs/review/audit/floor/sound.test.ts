import { expect, test } from "vitest";
import { auditEntries } from "../../../../test/support/audited-records.ts";
import { diceOf, drawFloor, furnishedFloor, leg, runFloor, wall } from "../../../../test/support/floors.ts";
import { isDecision } from "../../../mission/state/index.ts";
import { summaryOf } from "../../../mission/status/index.ts";

const RUNS = Number(process.env.HFLEET_PROPERTY_RUNS ?? 4);
const by = "kim";

const TWO_ROOMS = drawFloor([4, 2.5], [wall([2, 0], [2, 2.5], { at: 1.2, width: 0.9 }), leg([3.1, 0.9])], {
  degrees: 20,
  pixel: 0.1,
});

test.each([{ radiusMetres: 0.17, toolMetres: 0.15 }, { radiusMetres: 0.17, toolMetres: 1.2 }, { radiusMetres: 0.3 }])(
  "the area that the audit measures is within 3%% of that on the true floor: %o",
  (sizes) => {
    const { entries, state, judge } = runFloor(TWO_ROOMS, { from: [[1, 1.2]], ...sizes });
    const { findings, floor } = auditEntries(entries, { skipDecisions: true });
    expect(findings).toEqual([]);
    expect(floor).toEqual(summaryOf(state).floor);
    expect(Math.abs(floor.sweptM2 / judge().sweptM2 - 1)).toBeLessThan(0.03);
  },
);

test("a floor mission has no finding whatever its orders and losses, and has the services' own figures", () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const dice = diceOf(seed);
    const pick = (...items) => items[Math.floor(dice() * items.length)];
    const floor = furnishedFloor(seed, { side: 4.5, pixel: 0.1 });
    const corner = [floor.area.width, floor.area.height].map((side) => Math.floor(dice() * (side - 5)));
    const atMs = 40_000 * dice();
    const zone = { atMs, event: { type: "KeepOutAdded", zone: "z", from: corner, to: corner.map((at) => at + 4), by } };
    const later = (event) => ({ atMs: atMs + 9000, event: { ...event, by } });
    const robots = pick(1, 2, 3);
    const { entries, state } = runFloor(floor, {
      robots,
      strategy: pick("fast", "hilbert"),
      toolMetres: pick(0.2, 0.34, 0.34, 1),
      senseMetres: pick(1.2, 4, 4),
      known: pick(undefined, undefined, floor.grid),
      returnToStart: pick(false, true),
      failures: pick([], [{ robot: `r${robots}`, afterMoves: pick(0, 3, 9) }]),
      orders: pick(
        [],
        [zone],
        [zone, later({ type: "KeepOutLifted", zone: "z" })],
        [{ atMs, event: { type: "RobotStopped", robot: "r1", by } }, later({ type: "RobotReleased", robot: "r1" })],
        [later({ type: "RobotWithdrawn", robot: "r1" })],
        [later({ type: "MissionAborted" })],
      ),
    });
    const result = auditEntries(entries);
    const summary = summaryOf(state);
    expect(result.findings, `seed ${seed}`).toEqual([]);
    expect(result.decisionsCompared).toBe(entries.filter(({ event }) => isDecision(event.type)).length);
    expect([result.holes, result.moves], `seed ${seed}`).toEqual([summary.holes, summary.moves]);
    // The services count nothing as swept beside a robot that is out of service, where a wide tool may still pass.
    if (!entries.some(({ event }) => /^Robot(Lost|Stopped|Withdrawn)$/.test(event.type)))
      expect(result.floor, `seed ${seed}`).toEqual(summary.floor);
    else expect(Math.abs(result.floor.share - summary.floor.share), `seed ${seed}`).toBeLessThan(0.03);
  }
});

test("a changed plan is found by deciding again", () => {
  const { entries } = runFloor(drawFloor([2, 1.5], [], { pixel: 0.1 }), { robots: 1 });
  const plan = entries.findLast(({ event }) => event.type === "MovePlanned");
  const forged = entries.map((entry) =>
    entry === plan ? { ...plan, event: { ...plan.event, reason: "whim" } } : entry,
  );
  expect(auditEntries(forged).findings).toMatchObject([{ kind: "decision", seq: plan.seq }]);
});
