import { expect, test } from "vitest";
import { drawFloor, floorSpec, furnishedFloor, runFloor } from "../../../test/support/floors.ts";
import { tightCells } from "../../core/body/index.ts";
import { openingMessages } from "../opening/index.ts";
import { eachInPatch, MissionLog, patchOf } from "./index.ts";

test("a patch gives back the cells that went into it", () => {
  const patch = patchOf([7, 2, 3, 4, 8], (cell) => cell >= 4 && cell < 8);
  expect(patch).toBe("2?2.1#2?1#1.");
  const read: string[] = [];
  eachInPatch(patch, 0, 8, (cell, symbol) => read.push(`${cell}${symbol}`));
  expect(read).toEqual(["2.", "3.", "4#", "7#"]);
});

test("the fleet's raster is true, and its stands are where a body fits on it, also after a zone came and went", () => {
  const floor = furnishedFloor(3, { pixel: 0.1 });
  const zone = { type: "KeepOutAdded", zone: "z", from: [20, 5], to: [24, 12], by: "test" } as const;
  const orders = [
    { atMs: 1, event: zone },
    { atMs: 9000, event: { type: "KeepOutLifted", zone: "z", by: "test" } as const },
  ];
  const { state } = runFloor(floor, { robots: 1, orders });
  const { closed, tight, reach } = state.floor!;
  expect(
    [...closed.keys()].filter((cell) => state.sensed[cell] === 1 && closed[cell] !== floor.grid.blocked[cell]),
  ).toEqual([]);
  expect(tight).toEqual(tightCells({ ...floor.grid, blocked: Uint8Array.from(closed) }, reach));
});

test("a floor mission's log refuses a grid's scan", () => {
  const spec = floorSpec(drawFloor([2, 2], [], { pixel: 0.1 }), { robots: 1 });
  const log = new MissionLog();
  for (const message of openingMessages(spec, "virtual")) log.admit(message, 0);
  const event = { type: "RobotArrived", robot: "r1", step: 0, cell: spec.robots[0]!.start, scan: "........" } as const;
  expect(log.admit({ source: "pose-ingest/r1", position: 1, cause: 0, event }, 0)).toEqual({
    kind: "refused",
    why: "its scan is not that of a floor mission",
  });
});
