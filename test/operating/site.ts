import { vi } from "vitest";
import { emptyGrid, type Grid, type Pose } from "../../libs/core/grid/index.ts";
import type { MissionEvent } from "../../libs/mission/events/index.ts";
import { followMission } from "../../libs/nats/mission-log/index.ts";
import { order, readMission, startMission } from "../../libs/nats/operator/index.ts";
import { askSimulator } from "../../libs/nats/simulator-worlds/index.ts";
import { poseIngest } from "../../services/pose-ingest/index.ts";
import { simulator } from "../../services/simulator/index.ts";
import { DECIDING, hosted } from "../link/fleet.ts";
import { testBroker } from "../support/broker.ts";
import { specOf } from "../support/missions.ts";

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

type Setting = { speed?: number | "max"; origin?: Pose; grid?: Grid };

/** Robots with these names along the bottom row of an empty floor. With a speed, they are simulated. */
export function launchOf(
  names: string[],
  { speed, origin = { x: 0, y: 0, yaw: 0 }, grid = emptyGrid(4, 4) } = {} as Setting,
) {
  const spec = specOf(grid, { starts: names.map((_, x) => [x, 0]) });
  const robots = spec.robots.map(({ start }, index) => ({ name: names[index]!, start }));
  return {
    spec: { ...spec, robots, area: { ...spec.area, cellMetres: 1, origin } },
    world: speed && { grid, speed, seed: 1 },
  };
}

/** A real broker. `serve` starts the real services on it, in this process. */
export async function site() {
  const broker = await testBroker();
  const { run, nats } = await hosted(broker, []);
  async function start(launch) {
    const { mission, spec } = await run(startMission(launch));
    const events: MissionEvent[] = [];
    const ended = run(followMission(mission, { onEntry: (_, { event }) => void events.push(event) }));
    ended.catch(() => {});
    const all = (type: string) => events.filter((event) => event.type === type);
    return {
      ...{ mission, spec, events, ended, all },
      seen: (type: string, count = 1) => until(() => all(type)[count - 1]),
      order: (type, fields = {}) => run(order(mission, { type, by: "tester", ...fields })),
      ask: (request) => askSimulator(nats, mission, request),
      state: () => run(readMission(mission)),
    };
  }
  return { broker, run, nats, start, serve: () => hosted(broker, [...DECIDING, poseIngest, simulator]) };
}
