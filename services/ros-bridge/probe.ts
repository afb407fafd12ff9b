import type { Pose } from "../../libs/core/grid/index.ts";
import { distance } from "../../libs/robots/motion/index.ts";
import { type LaserScan, sweepOf } from "../../libs/robots/sensing/index.ts";
import {
  type DoctorFinding,
  type Fleet,
  metres,
  type Probe,
  robotsOn,
  type RosRobot,
  type Sighting,
} from "../../libs/storage/fleet-file/index.ts";
import { readingsOf } from "./readings.ts";
import { openTransport, within } from "./transport.ts";

/** Enough to judge a rate by. */
const LISTEN_MS = 1000;
const LEAST_POSES = 3;
const LEAST_POSE_HZ = 8;
/** Beyond this, the spread of a standing robot's poses is more than the noise that was shown to be safe. */
const WIDEST_SPREAD_CELLS = 0.15;
/** To the far corner of a diagonal neighbour. */
const NEEDED_RANGE_CELLS = 2;
const LEAST_VIEW_DEGREES = 250;
const LEAST_USABLE_SHARE = 0.8;

interface Heard {
  readonly poses: { readonly pose: Pose; readonly atMs: number }[];
  readonly scans: LaserScan[];
  /** By topic. */
  readonly useless: Map<string, string>;
}

const error = (text: string): DoctorFinding => ({ level: "error", text });
const warning = (text: string): DoctorFinding => ({ level: "warning", text });

export const probe: Probe = (fleet, waitMs) =>
  Promise.all(robotsOn(fleet, "ros1", "rosbridge").map((robot) => probeRobot(fleet, robot, waitMs)));

async function probeRobot(fleet: Fleet, robot: RosRobot, waitMs: number): Promise<Sighting> {
  const heard: Heard = { poses: [], scans: [], useless: new Map() };
  const { poses, scans, useless } = heard;
  let finish = (): void => {};
  const enough = new Promise<void>((resolve) => (finish = resolve));
  const readings = readingsOf(robot, {
    onPose(pose) {
      const atMs = performance.now();
      poses.push({ pose, atMs });
      if (poses.length >= LEAST_POSES && atMs - poses[0]!.atMs >= LISTEN_MS && (!robot.laser || scans[0])) finish();
    },
    onScan: (scan) => void (scans[0] = scan),
    onUseless: (topic, why) => void useless.set(topic, why),
  });
  let transport;
  try {
    transport = await openTransport(robot, { ...readings, drives: false, onBroken: () => finish() });
  } catch (fault) {
    return { robot: robot.name, findings: [error((fault as Error).message)] };
  }
  const [ofTopics] = await Promise.all([transport.inspect(), within(waitMs, enough).catch(() => {})]);
  await transport.close();
  const { cellMetres } = fleet.area;
  const findings = [...ofTopics, ...ofPoses(robot, heard, cellMetres), ...ofLaser(robot, heard, cellMetres)];
  return {
    robot: robot.name,
    pose: poses.length < LEAST_POSES ? undefined : typicalOf(poses.map(({ pose }) => pose)),
    findings,
  };
}

/** The pose nearest to the medians, which an outlier cannot be. */
function typicalOf(poses: readonly Pose[]): Pose {
  const median = (axis: "x" | "y"): number => poses.map((pose) => pose[axis]).sort((a, b) => a - b)[poses.length >> 1]!;
  const middle = { x: median("x"), y: median("y") };
  return poses.reduce((best, pose) => (distance(pose, middle) < distance(best, middle) ? pose : best));
}

function missingMessages(what: string, topic: string, { useless }: Heard): DoctorFinding {
  const why = useless.get(topic);
  return error(why ? `The messages on ${topic} are of no use, since ${why}.` : `No ${what} come on ${topic}.`);
}

function ofPoses({ pose: { topic, staleSeconds } }: RosRobot, heard: Heard, cellMetres: number): DoctorFinding[] {
  const { poses } = heard;
  if (poses.length < LEAST_POSES) return [missingMessages("poses", topic, heard)];
  const hertz = (1000 * (poses.length - 1)) / Math.max(poses.at(-1)!.atMs - poses[0]!.atMs, 1);
  const rate = `Poses come on ${topic} at ${Number(hertz.toPrecision(2))} Hz`;
  const typical = typicalOf(poses.map(({ pose }) => pose));
  const spread = Math.max(...poses.map(({ pose }) => distance(pose, typical)));
  const findings: DoctorFinding[] = [];
  if (hertz * staleSeconds < 1) findings.push(error(`${rate}, and each is stale after ${staleSeconds} s.`));
  else
    findings.push(
      hertz < LEAST_POSE_HZ ? warning(`${rate}. Steering needs about 10.`) : { level: "ok", text: `${rate}.` },
    );
  if (spread > WIDEST_SPREAD_CELLS * cellMetres)
    findings.push(warning(`Its poses lie up to ${metres(spread)} apart: it is moving, or they are too noisy.`));
  return findings;
}

function ofLaser({ laser, radius }: RosRobot, heard: Heard, cellMetres: number): DoctorFinding[] {
  if (laser === undefined) return [{ level: "ok", text: "It has no laser, and knows only of the file's obstacles." }];
  const [scan] = heard.scans;
  if (scan === undefined) return [missingMessages("scans", laser.topic, heard)];
  const beams = scan.ranges.length;
  const degrees = Math.min(360, Math.round((beams * Math.abs(scan.angleIncrement) * 180) / Math.PI));
  const usable = sweepOf(scan, laser, { x: 0, y: 0, yaw: 0, radius }, []).beams.length;
  const needed = NEEDED_RANGE_CELLS * cellMetres;
  const findings: DoctorFinding[] = [
    { level: "ok", text: `Scans come on ${laser.topic}: ${beams} beams over ${degrees}°.` },
  ];
  if (scan.rangeMax < needed)
    findings.push(error(`The laser reaches ${metres(scan.rangeMax)}, and the cells next door need ${metres(needed)}.`));
  if (degrees < LEAST_VIEW_DEGREES)
    findings.push(warning("The laser cannot see the cells to both sides, so some cells may be left out."));
  if (usable < LEAST_USABLE_SHARE * beams)
    findings.push(
      warning(
        `${beams - usable} of its beams say nothing, and the cells behind them stay unseen. If they only met nothing, set "emptyBeams: clear".`,
      ),
    );
  return findings;
}
