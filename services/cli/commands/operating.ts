import { brokerFlags, cellFlag, data, orderFlags, mapOrFileArgument, placeFlag } from "../flags/common.ts";
import { settingFlag } from "../flags/setting.ts";
import { startFlags } from "../flags/start.ts";
import { argument, command, optionalArgument } from "../framework/command.ts";
import { text, toggle } from "../framework/flag.ts";

const ONLY = "A live mission's id or name. The default is the only one";
const group = "Operating";

const missionArgument = optionalArgument("MISSION", ONLY);
const robotFlags = { mission: text("MISSION", "The default is the mission that has the robot"), ...orderFlags };
const missionFlags = { mission: text("MISSION", ONLY), ...orderFlags };

const orders = (): Promise<typeof import("../operate/orders.ts")> => import("../operate/orders.ts");
const changes = (): Promise<typeof import("../operate/changes.ts")> => import("../operate/changes.ts");

const start = command({
  name: "start",
  summary: "Start a mission on the services of hfleet serve",
  group,
  args: { map: mapOrFileArgument },
  flags: startFlags,
  examples: ["hfleet start 16x16 --speed 5", "hfleet start night-shift.yaml --wait"],
  run: async (input) => (await import("../operate/start.ts")).start(input),
});

const status = command({
  name: "status",
  summary: "Show how the live missions stand, and what they wait for",
  group,
  args: { mission: optionalArgument("MISSION", "A mission's id or name. The default is every live one") },
  flags: { data, ...brokerFlags },
  examples: ["hfleet status", "hfleet status night-shift --json"],
  run: async (input) => (await import("../operate/status.ts")).status(input),
});

const pause = command({
  name: "pause",
  summary: "Hold all robots of a mission still, until hfleet resume",
  group,
  args: { mission: missionArgument },
  flags: orderFlags,
  examples: ["hfleet pause", "hfleet pause night-shift --by Ada"],
  run: async (input) => (await orders()).orderMission("MissionPaused", input),
});

const abort = command({
  name: "abort",
  summary: "End a mission for good",
  group,
  args: { mission: missionArgument },
  flags: orderFlags,
  examples: ["hfleet abort night-shift"],
  run: async (input) => (await orders()).orderMission("MissionAborted", input),
});

const stop = command({
  name: "stop",
  summary: "Stop one robot, or all robots of all missions",
  group,
  args: { robot: optionalArgument("ROBOT", "The robot's name") },
  flags: { all: toggle("Pause every mission at once"), ...robotFlags },
  examples: ["hfleet stop r2", "hfleet stop --all"],
  run: async (input) => (await orders()).orderRobots("RobotStopped", input),
});

const release = command({
  name: "release",
  summary: "Let a stopped robot go on, or all robots",
  group,
  args: { robot: optionalArgument("ROBOT", "The robot's name") },
  flags: { all: toggle("Undo every stop and every pause, in all missions"), ...robotFlags },
  examples: ["hfleet release r2", "hfleet release --all"],
  run: async (input) => (await orders()).orderRobots("RobotReleased", input),
});

const add = command({
  name: "add",
  summary: "Add a robot to a live mission",
  group,
  args: { robot: optionalArgument("ROBOT", "Its name. A simulated robot takes the next free one by default") },
  flags: {
    start: cellFlag("The cell on which it stands"),
    startAt: placeFlag("Or where it stands, in the map's metres"),
    topSpeed: settingFlag("topSpeed", "M/S", "How fast it drives (default the mission's)"),
    turnRate: settingFlag("turnRate", "RAD/S", "How fast it turns on the spot (default the mission's)"),
    ...missionFlags,
  },
  examples: ["hfleet add r5 --start 3,0", "hfleet add r5 --start-at -1.5,2"],
  run: async (input) => (await changes()).add(input),
});

const withdraw = command({
  name: "withdraw",
  summary: "Take a robot out of its mission, and hand its work over",
  group,
  args: { robot: argument("ROBOT", "The robot's name") },
  flags: robotFlags,
  examples: ["hfleet withdraw r2"],
  run: async (input) => (await orders()).orderRobots("RobotWithdrawn", input),
});

const keepOut = command({
  name: "keep-out",
  summary: "Bar a rectangle to a live mission's robots",
  group,
  args: { zone: argument("ZONE", "A name for the zone") },
  flags: {
    from: cellFlag("One corner cell"),
    to: cellFlag("The opposite corner cell (default the same)"),
    fromAt: placeFlag("Or one corner in the map's metres"),
    toAt: placeFlag("And the opposite corner in metres"),
    ...missionFlags,
  },
  examples: ["hfleet keep-out spill --from 4,4 --to 7,5", "hfleet keep-out spill --from-at -1,2 --to-at 0.5,3"],
  run: async (input) => (await changes()).keepOut(input),
});

const lift = command({
  name: "lift",
  summary: "Lift a keep-out zone",
  group,
  args: { zone: argument("ZONE", "The zone's name") },
  flags: missionFlags,
  examples: ["hfleet lift spill"],
  run: async (input) => (await orders()).lift(input),
});

export const OPERATING = [start, status, pause, abort, stop, release, add, withdraw, keepOut, lift];
