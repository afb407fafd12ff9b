import { expect, test } from "vitest";
import { drawFloor, floorSpec } from "../../../test/support/floors.ts";
import { indexOf } from "../../core/grid/index.ts";
import type { Message } from "../../mission/events/index.ts";
import { openingMessages } from "../../mission/opening/index.ts";
import { Barrier, decisionsOf, MissionLog, patchOf } from "../../mission/state/index.ts";
import { registryDecider } from "./index.ts";

/** Two robots on open floor, with the registry alone. `scan` has the first report one cell, and says if that is a hole. */
function scanning() {
  const spec = floorSpec(drawFloor([3, 2]), {
    from: [
      [0.5, 1],
      [2, 1],
    ],
  });
  const log = new MissionLog();
  const decide = decisionsOf([registryDecider()]);
  const say = (message: Message) => {
    const admission = log.admit(message, 0);
    if (admission.kind !== "entry") throw new Error(`${message.event.type} was not admitted`);
    decide(admission.state, admission.entry).forEach(say);
  };
  openingMessages(spec, "virtual").forEach(say);
  const scan = (cell: number, blocked: boolean) => {
    const event = {
      type: "RobotScanned",
      robot: "r1",
      cell: spec.robots[0]!.start,
      scan: patchOf([cell], () => blocked),
    } as const;
    say({ source: "pose-ingest/r1", position: log.positionOf("pose-ingest/r1") + 1, cause: 0, event });
    return log.state!.barriers[cell] === Barrier.hole;
  };
  return { scan, other: indexOf(spec.area, spec.robots[1]!.start) };
}

test("a beam that ends on another robot's body makes no hole, and one that ends beside it does", () => {
  const { scan, other } = scanning();
  expect([scan(other - 3, true), scan(other - 6, true)]).toEqual([false, true]);
});

test("a pixel that flickers clears three times, and then stays a hole", () => {
  const { scan, other } = scanning();
  const afterClearing = [1, 2, 3, 4].map(() => scan(other - 15, true) && scan(other - 15, false));
  expect(afterClearing).toEqual([false, false, false, true]);
});
