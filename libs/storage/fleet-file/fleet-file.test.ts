import { readFileSync } from "node:fs";
import * as JSONSchema from "effect/JSONSchema";
import { describe, expect, it } from "vitest";
import { fleetOf, rosRobot } from "../../../test/support/fleet-file.ts";
import { FleetYaml } from "./index.ts";

const read = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const one = (more: object) => ({ robots: [rosRobot("r1", more)] });
const MAP = { "m.map": "....\n....\n.#..\n....\n" };

describe("the fleet file", () => {
  it("has cautious defaults", async () => {
    const { area, robots, cutCorners } = await fleetOf();
    expect(area).toEqual({ width: 4, height: 4, cellMetres: 0.5, origin: { x: 0, y: 0, yaw: 0 } });
    expect(cutCorners).toBe(false);
    expect(robots[0]).toMatchObject({
      master: "http://127.0.0.1:11311",
      limits: { speed: 0.2 },
      pose: { staleSeconds: 0.5 },
      velocity: { type: "Twist" },
    });
  });

  it.each([
    [
      one({ radius: 0.2 }),
      /robots\[0\].radius: the robot is 0.4 m wide, and cells of 0.5 m take robots up to 0.35 m wide. Use cells of 0.58 m/,
    ],
    [one({ radius: 105 }), /radius: expected metres/],
    [one({ protocol: "ros2" }), /protocol: expected "ros1", "rosbridge"/],
    [one({ protocol: "rosbridge" }), /the key "url" is missing/],
    [one({ url: "ws://127.0.0.1:9090" }), /url: this key does not go with the others/],
    [one({ limits: { speed: 0 } }), /limits.speed: expected metres a second/],
    [one({ velocity: { topic: "cmd_vel" } }), /velocity.topic: expected a topic's full name/],
    [one({ pose: { topic: "/p", type: "Odometery" } }), /Did you mean "Odometry"/],
    [one({ master: "http://lab.invalid:11311" }), /master: it is on another machine.*Add "address"/],
    [one({ master: "http://127.0.0.1:113110" }), /master: its host or port is not valid/],
    [one({ address: "0.0.0.0" }), /address: expected one IPv4 address/],
    [one({ laser: { topic: "/scan", mount: { x: 8 } } }), /laser.mount: it lies outside the robot's radius/],
    [one({ start: [4, 0] }), /start: \(4,0\) is outside the 4×4 area/],
    [{ ...one({ start: [1, 1] }), obstacles: "m.map" }, /start: \(1,1\) is an obstacle/],
    [{ robots: [rosRobot(), rosRobot()] }, /robots\[1\].name: "r1" has it already/],
    [
      {
        robots: [rosRobot(), rosRobot("r2", { master: "http://localhost:11311/", velocity: { topic: "/r1/cmd_vel" } })],
      },
      /robots\[1\].velocity.topic: "r1" has it already/,
    ],
    [{ robots: [{ name: "s", protocol: "link", radius: 0.1 }] }, /the key "start" is missing/],
    [{ robots: [] }, /list 1 to 4096 robots/],
    [{ obstacles: null }, /nothing tells "r1" of obstacles/],
    [{ obstacles: "gone.map" }, /obstacles: there is no file/],
    [{ obstacles: "m.map", area: { width: 5, height: 4 } }, /the map has 4×4 cells, and the area 5×4/],
    [{ area: { width: 4, height: 4, origin: { yaw: 90 } } }, /origin.yaw: expected radians/],
  ])("refuses %j", async (given, message) => {
    await expect(fleetOf(given, MAP)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });

  it("spells a name as an operator types it", async () => {
    expect((await fleetOf(one({ name: "Zoe\u0308\u00a02 " }))).robots[0]!.name).toBe("Zo\u00eb 2");
  });

  it("takes a robot that just fits the cell which its refusal advises", async () => {
    expect((await fleetOf({ ...one({ radius: 0.2 }), cell: 0.58 })).robots).toHaveLength(1);
  });

  it("lays a ROS map on the area by world coordinates, and blocks what it does not show", async () => {
    const files = {
      "m.yaml":
        "{image: m.pgm, resolution: 0.5, origin: [1, 0, 0], negate: 0, occupied_thresh: 0.65, free_thresh: 0.196}",
      "m.pgm": "P2 2 2 255\n254 254\n254 0\n",
    };
    const area = { width: 2, height: 3, origin: { x: 2, y: 0, yaw: Math.PI / 2 } };
    const { obstacles } = await fleetOf({ area, obstacles: "m.yaml" }, files);
    expect([...obstacles.blocked]).toEqual([1, 0, 0, 0, 1, 1]);
  });

  it("is described by the JSON Schema that is shipped (npm run schema)", () => {
    expect(JSON.parse(read("schemas/fleet.schema.json"))).toEqual(JSONSchema.make(FleetYaml));
  });
});
