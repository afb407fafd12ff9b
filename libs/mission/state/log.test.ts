import { expect, test } from "vitest";
import { givenMission } from "../../../test/support/given.ts";
import { runMission } from "../../../test/support/missions.ts";
import { emptyGrid, grid } from "../../core/grid/index.ts";
import { decodeMessage, encodeMessage } from "../events/index.ts";
import { Barrier, isOpen, MissionLog, priorMapEvents } from "./index.ts";

const world = grid`
  . . . . .
  . # # . .
  . . . . #`;
const { entries } = runMission(world, { count: 3 });

const admitAll = (messages) => {
  const log = new MissionLog();
  return messages.map((message) => log.admit(message, message.atMs)).flatMap(({ entry }) => entry ?? []);
};

test("repeats change nothing, however late they come", () => {
  expect(admitAll(entries.flatMap((entry, index) => [entry, entry, entries[index >> 1]]))).toEqual(entries);
});

test("an event that overtakes an earlier one from its source is dropped until it is sent again", () => {
  const early = entries.findLast(({ source }) => source === "dispatch");
  expect(admitAll([...entries.slice(0, 9), early, ...entries.slice(9)])).toEqual(entries);
});

test("every event survives the wire", () => {
  for (const entry of entries) expect(decodeMessage(encodeMessage(entry)).event).toEqual(entry.event);
});

test.each([
  ["{", "it is not JSON"],
  ['{"version":999}', "version"],
  ['{"version":1,"source":"dispatch","position":1,"cause":0,"event":{"type":"Nonsense"}}', "event"],
])("%s is no message", (text, why) => {
  expect(decodeMessage(text)).toContain(why);
});

test.each([
  ["planner/x", { type: "MissionCompleted" }, "MissionCompleted comes from coordinator, not from planner/x"],
  ["planner/x", { type: "SectorFinished", robot: "x" }, 'the mission has no robot "x"'],
  ["pose-ingest/x", { type: "RobotArrived", robot: "r1", step: 1, cell: [5, 0] }, "(5,0) lies outside the area"],
  ["pose-ingest/x", { type: "RobotHalted", robot: "r1" }, "r1 was not recalled"],
  ["operator/x", { type: "RobotAdded", robot: "x", start: [0, 0], by: "" }, "(0,0) is reserved for r1"],
])("the log refuses from %s: %j", (source, event, why) => {
  const log = new MissionLog();
  log.admit(entries[0], 0);
  expect(log.admit({ source, position: 1, cause: 0, event }, 0)).toEqual({ kind: "refused", why });
});

test("each sector's count of open cells is right after every event", () => {
  const log = new MissionLog();
  for (const entry of entries) {
    const { state } = log.admit(entry, 0);
    const open = [...state.owner.keys()].filter((cell) => isOpen(state, cell));
    for (const sector of state.sectors)
      expect(sector.open).toBe(open.filter((cell) => state.owner[cell] === sector.id).length);
  }
});

test("a large prior map goes in several events, and comes out whole", () => {
  const known = emptyGrid(400, 400);
  for (let cell = 801; cell < known.blocked.length; cell += 2) known.blocked[cell] = 1;
  expect(priorMapEvents(known).length).toBeGreaterThan(1);
  const { state } = givenMission(known, { count: 1, known }, []);
  expect(state.barriers.every((bits, cell) => bits === known.blocked[cell] * Barrier.prior)).toBe(true);
});
