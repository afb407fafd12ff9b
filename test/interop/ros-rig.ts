import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { cellAt, type Grid } from "../../libs/core/grid/index.ts";
import { freePorts } from "../support/ports.ts";
import { spawnProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp-folder.ts";

/** Debian's ROS packages are for Debian's own Python. */
const PYTHON = "/usr/bin/python3";

const CELL_METRES = 0.5;
const ORIGIN = { x: -1.5, y: 2, yaw: 0.6 };
export const LIMITS = { speed: 0.35, acceleration: 1.5, turnRate: 2, turnAcceleration: 8 };

interface RigRobot {
  name: string;
  start: [number, number];
  pose?: string;
  velocity?: string;
  /** Of its laser, if it has one. */
  mount?: { x: number; y: number; yaw: number };
}

/** A real rosmaster, and a rospy node that plays the robots. */
export async function rosRig(world: Grid, given: RigRobot[]) {
  try {
    execFileSync(PYTHON, ["-c", "import rosmaster, rospy, geometry_msgs, nav_msgs, sensor_msgs"], { stdio: "pipe" });
  } catch {
    throw new Error("These tests need the Debian packages that .ci/run lists.");
  }
  const [port] = await freePorts(1);
  const master = `http://127.0.0.1:${port}`;
  const loopback = { ROS_IP: "127.0.0.1", ROS_HOSTNAME: "127.0.0.1" };
  const env = { ...loopback, ROS_MASTER_URI: master, ROS_HOME: tempFolder(), PYTHONDONTWRITEBYTECODE: "1" };
  const robots = given.map((robot, index) => ({
    pose: "TransformStamped",
    velocity: "Twist",
    radius: 0.1,
    yaw: index + 1,
    ...robot,
  }));
  const holes = Array.from(world.blocked.keys()).flatMap((cell) => (world.blocked[cell] ? [cellAt(world, cell)] : []));
  const setting = { width: world.width, height: world.height, cellMetres: CELL_METRES, origin: ORIGIN, holes, robots };

  async function launch() {
    const core = spawnProcess(PYTHON, ["/usr/bin/rosmaster", "--core", "-p", `${port}`], { env });
    const script = fileURLToPath(new URL("robots.py", import.meta.url));
    const node = spawnProcess(PYTHON, [script, JSON.stringify(setting)], { env });
    await node.waitFor(/^ready$/m);
    return { core, node };
  }
  let running = await launch();
  let asked = 0;
  const say = (line: string) => void running.node.child.stdin.write(`${line}\n`);

  return {
    pids: () => [running.core.pid, running.node.pid],
    say,
    async truth() {
      say(`tell ${++asked}`);
      return JSON.parse((await running.node.waitFor(new RegExp(`^told ${asked} (.*)\n`, "m")))[1]!);
    },
    /** As after a reboot of the lab's computer. The robots are back on their starts. */
    async restart() {
      for (const { signalGroup } of Object.values(running)) signalGroup("SIGKILL");
      await Promise.all(Object.values(running).map(({ exited }) => exited));
      running = await launch();
    },
    fleet: {
      area: { width: world.width, height: world.height, origin: ORIGIN },
      cell: CELL_METRES,
      robots: robots.map(({ name, radius, pose, velocity, mount }) => ({
        ...{ name, protocol: "ros1", master, radius, limits: LIMITS },
        pose: { topic: `/vicon/${name}/${name}`, type: pose },
        velocity: { topic: `/${name}/cmd_vel`, type: velocity },
        laser: mount && { topic: `/${name}/scan`, mount },
      })),
    },
  };
}

/** The addresses on which these processes listen. */
export const listenersOf = (pids: number[]): string[] =>
  execFileSync("ss", ["-Hltnp"], { encoding: "utf8" })
    .split("\n")
    .filter((line) => pids.some((pid) => line.includes(`pid=${pid},`)))
    .map((line) => line.split(/\s+/)[3]!.replace(/:\d+$/, ""));
