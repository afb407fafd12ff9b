import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import { readFleet } from "../../libs/storage/fleet-file/index.ts";
import { tempFolder } from "./temp-folder.ts";

export const rosRobot = (name = "r1", more: object = {}) => ({
  name,
  protocol: "ros1",
  radius: 0.1,
  pose: { topic: `/${name}/pose`, type: "PoseStamped" },
  velocity: { topic: `/${name}/cmd_vel` },
  ...more,
});

/** Reads a fleet file of a clear 4×4 floor with one ROS robot, but for what is given. */
export function fleetOf(given: object | string = {}, files: Record<string, string> = {}) {
  const folder = tempFolder();
  const usual = { area: { width: 4, height: 4 }, cell: 0.5, obstacles: "none", robots: [rosRobot()] };
  const text = typeof given === "string" ? given : stringify({ ...usual, ...given });
  for (const [name, content] of Object.entries({ ...files, "fleet.yaml": text }))
    writeFileSync(join(folder, name), content);
  return readFleet(join(folder, "fleet.yaml"));
}
