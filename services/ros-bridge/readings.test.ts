import { describe, expect, it } from "vitest";
import type { RosRobot } from "../../libs/storage/fleet-file/index.ts";
import { fleetOf, rosRobot } from "../../test/support/fleet-file.ts";
import { readingsOf } from "./readings.ts";

const position = { x: 1, y: 2, z: 0.3 };
const orientation = { x: 0, y: 0, z: Math.sin(0.25), w: Math.cos(0.25) };
const near = (x: number, y: number, yaw: number) => ({
  x: expect.closeTo(x),
  y: expect.closeTo(y),
  yaw: expect.closeTo(yaw),
});

async function heard(pose: object, ...messages: unknown[]) {
  const { robots } = await fleetOf({
    robots: [rosRobot("r1", { pose: { topic: "/p", type: "PoseStamped", ...pose } })],
  });
  const results: unknown[] = [];
  const keep = (result: unknown) => void results.push(result);
  const { onPose } = readingsOf(robots[0] as RosRobot, {
    onPose: keep,
    onScan: keep,
    onUseless: (_, why) => keep(why),
  });
  messages.forEach(onPose);
  return results;
}

describe("poses", () => {
  it.each([
    ["TransformStamped", { transform: { translation: position, rotation: orientation } }],
    ["PoseStamped", { pose: { position, orientation } }],
    ["Odometry", { pose: { pose: { position, orientation } } }],
  ])("come from %s", async (type, message) => {
    expect(await heard({ type }, message)).toEqual([near(1, 2, 0.5)]);
  });

  it("are moved from their frame into the world, and from the markers to the turning centre", async () => {
    const message = { pose: { position, orientation: { x: 0, y: 0, z: 0, w: 1 } } };
    expect(await heard({ frame: { x: 10, yaw: Math.PI / 2 } }, message)).toEqual([near(8, 1, Math.PI / 2)]);
    expect(await heard({ mount: { x: 0.1, yaw: Math.PI / 2 } }, message)).toEqual([near(1, 2.1, -Math.PI / 2)]);
  });

  it.each([
    [null, "they are no PoseStamped"],
    [{ pose: { pose: { position, orientation } } }, "they are no PoseStamped"],
    [{ pose: { position: { x: null, y: 2 }, orientation } }, "they hold NaN"],
    [{ pose: { position, orientation: { ...orientation, w: NaN } } }, "they hold NaN"],
    [{ pose: { position, orientation: { x: 0, y: 0, z: 0, w: 0 } } }, "they have no orientation"],
  ])("are not taken from %j", async (message, why) => {
    expect(await heard({}, message)).toEqual([why]);
  });

  it.each([
    ["sec", "nsec"],
    ["secs", "nsecs"],
    ["sec", "nanosec"],
  ])("count only while %s and %s advance, or after the clock was set back", async (whole, part) => {
    const stamps = [
      [100, 5e8],
      [100, 5e8],
      [100, 4e8],
      [100, 6e8],
      [3, 0],
      [3, 1e8],
    ];
    const messages = stamps.map(([a, b]) => ({
      header: { stamp: { [whole]: a, [part]: b } },
      pose: { position, orientation },
    }));
    expect((await heard({}, ...messages)).map((result) => typeof result === "object")).toEqual([
      true,
      false,
      false,
      true,
      true,
      true,
    ]);
  });
});
