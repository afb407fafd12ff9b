import * as Effect from "effect/Effect";
import { type Area, type Cell, cellUnder, type Point } from "../../../libs/core/grid/index.ts";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { addRobot, type Operation, order, readMission } from "../../../libs/nats/operator/index.ts";
import type { Work } from "../framework/command.ts";
import { checkedName, type OrderOptions, toMission } from "./orders.ts";

interface AddOptions extends OrderOptions {
  readonly robot: string | undefined;
  readonly start: Cell | undefined;
  readonly startAt: Point | undefined;
  readonly topSpeed: number | undefined;
  readonly turnRate: number | undefined;
}

export function add(options: AddOptions): Work {
  const robot = options.robot === undefined ? undefined : checkedName(options.robot, "ROBOT");
  const start = oneOf("--start", options.start, options.startAt);
  const { topSpeed, turnRate } = options;
  return toMission(options, (mission, by) => addRobot(mission, { robot, start, topSpeed, turnRate, by }));
}

interface KeepOutOptions extends OrderOptions {
  readonly zone: string;
  readonly from: Cell | undefined;
  readonly to: Cell | undefined;
  readonly fromAt: Point | undefined;
  readonly toAt: Point | undefined;
}

export function keepOut(options: KeepOutOptions): Work {
  const from = oneOf("--from", options.from, options.fromAt);
  const to = (options.to ?? options.toAt) === undefined ? from : oneOf("--to", options.to, options.toAt);
  const zone = checkedName(options.zone, "ZONE");
  return toMission(options, (mission, by) =>
    Effect.flatMap(cornersOf(mission, from, to), ([from, to]) =>
      order(mission, { type: "KeepOutAdded", zone, from, to, by }),
    ),
  );
}

/** A zone stops robots, so the log is read first only where metres make that necessary. */
function cornersOf(mission: string, from: Cell | Point, to: Cell | Point): Operation<readonly [Cell, Cell]> {
  if (!("x" in from) && !("x" in to)) return Effect.succeed([from, to]);
  return Effect.flatMap(readMission(mission), ({ area }) => {
    const [a, b] = [from, to].map((corner) => ("x" in corner ? cellUnder(area, corner) : corner)) as [Cell, Cell];
    const misses = (axis: 0 | 1, side: number): boolean =>
      Math.max(a[axis], b[axis]) < 0 || Math.min(a[axis], b[axis]) >= side;
    return misses(0, area.width) || misses(1, area.height)
      ? Effect.fail(new InputError({ source: "--from-at", problem: "the zone lies outside the mission's area" }))
      : Effect.succeed([cutTo(area, a), cutTo(area, b)] as const);
  });
}

const cutTo = ({ width, height }: Area, [x, y]: Cell): Cell => [
  Math.min(Math.max(x, 0), width - 1),
  Math.min(Math.max(y, 0), height - 1),
];

/** Of a flag that takes a cell, and its twin that takes metres. */
function oneOf(source: string, cell: Cell | undefined, place: Point | undefined): Cell | Point {
  if (cell && place) throw new InputError({ source, problem: `${source}-at is given too`, advice: "Keep one" });
  const given = cell ?? place;
  if (given) return given;
  throw new InputError({
    source,
    problem: "this flag is required",
    advice: `Give a cell, or metres with ${source}-at`,
  });
}
