import { setTimeout as delay } from "node:timers/promises";
import { jetstreamManager } from "@nats-io/jetstream";
import type { NatsConnection } from "@nats-io/transport-node";
import type { Entry } from "../../../libs/mission/events/index.ts";
import { type MessageMix, messageMixOf } from "../relay/message-mix.ts";
import { LinkRobot } from "./link-robot.ts";
import { pace, type Reaction } from "./pace.ts";
import { recorded } from "./record.ts";
import { Sandbox, until } from "./sandbox.ts";
import { FLEET_SERVICES, launch, type ServiceProcess, startService } from "./services.ts";
import { scatteredWorld, specOf } from "./worlds.ts";

export interface PacedTrial {
  readonly robots: number;
  readonly seconds: number;
  readonly syncAlways?: boolean;
  /** How often to ask the services for their backlog. The default is never. */
  readonly sampleSeconds?: number;
}

export interface PacedRun {
  readonly reactions: readonly Reaction[];
  /** Commands that were caused not by the robot's own arrival but by another event, such as a neighbour's move. */
  readonly otherCommands: number;
  readonly movesPerSecond: number;
  /** At each sample, how many events the service that was furthest behind still had to read, or to record. */
  readonly backlogs: readonly number[];
  readonly slowestEventsMs: ReadonlyMap<string, number>;
  readonly mix: MessageMix;
}

/** So that no robot runs out of work. */
const SPARE_CELLS = 1.5;

/** Robots at a move a second, with each service in a process of its own. Time runs from when all have moved. */
export const runAtRealPace = (program: string, trial: PacedTrial): Promise<PacedRun> =>
  Sandbox.during(async (sandbox) => {
    const world = scatteredWorld(Math.ceil(Math.sqrt(trial.robots * Math.max(trial.seconds, 100) * SPARE_CELLS)));
    const spec = specOf(world, trial.robots);
    const nats = await sandbox.startBroker(trial.syncAlways);
    const services = await Promise.all(FLEET_SERVICES.map((name) => startService(sandbox, program, name)));
    await launch(sandbox, { spec });
    const robots = new Map(spec.robots.map(({ name }, index) => [name, new LinkRobot(nats, name, index, world)]));
    const stop = pace([...robots.values()]);
    sandbox.atEnd(stop);
    const moves = (): number => [...robots.values()].reduce((sum, { arrivalsMs }) => sum + arrivalsMs.length - 1, 0);
    await until("the robots to move", () => moves() >= 2 * trial.robots);

    const [fromMs, movesBefore] = [performance.now(), moves()];
    const backlogs: number[] = [];
    const { seconds, sampleSeconds = Infinity } = trial;
    for (let sample = 1; sample * sampleSeconds < seconds; sample++) {
      await delay(fromMs + 1000 * sample * sampleSeconds - performance.now());
      backlogs.push(await backlogOf(nats, services));
    }
    await delay(fromMs + 1000 * seconds - performance.now());
    const movesPerSecond = (moves() - movesBefore) / ((performance.now() - fromMs) / 1000);
    stop();

    // Arrivals that are still unanswered are the slowest, and must not be left out.
    await until("the services to catch up", async () => (await backlogOf(nats, services)) === 0);
    const slowestEventsMs = new Map<string, number>();
    for (const service of services)
      slowestEventsMs.set(service.name, 1000 * (await service.metrics())("hfleet_slowest_event_seconds"));
    // Reading a long record takes so long that they would flag the stopped robots as silent.
    for (const { child } of services) child.process.kill("SIGKILL");
    const answers = answersIn(recorded(sandbox), robots, fromMs);
    return { ...answers, movesPerSecond, backlogs, slowestEventsMs, mix: messageMixOf(recorded(sandbox)) };
  });

async function backlogOf(nats: NatsConnection, services: readonly ServiceProcess[]): Promise<number> {
  const [log] = await (await jetstreamManager(nats)).streams.list("hfleet.log.>").next();
  const behind = async (service: ServiceProcess): Promise<number> => {
    const read = await service.metrics();
    const taken = read("hfleet_events_total") + read("hfleet_repeats_total") + read("hfleet_set_aside_total");
    const unrecorded = service.name === "recorder" ? read("hfleet_unrecorded_events") : 0;
    return Math.max(0, log!.state.last_seq - taken) + unrecorded;
  };
  return Math.max(...(await Promise.all(services.map(behind))));
}

/** Follows each grant's causes back to an arrival of the same robot. */
function answersIn(
  entries: Iterable<Entry>,
  robots: ReadonlyMap<string, LinkRobot>,
  fromMs: number,
): Pick<PacedRun, "reactions" | "otherCommands"> {
  const arrivals = new Map<number, { readonly robot: string; readonly step: number }>();
  const reactions: Reaction[] = [];
  let otherCommands = 0;
  for (const { seq, cause, event } of entries) {
    if (event.type === "RobotFlagged" || event.type === "RobotLost")
      throw new Error(`A robot dropped out: ${JSON.stringify(event)}`);
    const arrival = event.type === "RobotArrived" ? event : arrivals.get(cause);
    if (event.type !== "MoveDispatched") {
      if (arrival && "robot" in event && event.robot === arrival.robot) arrivals.set(seq, arrival);
      continue;
    }
    const { received, arrivalsMs } = robots.get(event.robot)!;
    const receivedMs = received.find(({ number }) => number >= seq)?.atMs ?? performance.now();
    const atMs = arrival?.robot === event.robot ? arrivalsMs[arrival.step]! : undefined;
    if (atMs === undefined) otherCommands += Number(receivedMs >= fromMs);
    else if (atMs >= fromMs) reactions.push({ atMs, tookMs: receivedMs - atMs });
  }
  return { reactions, otherCommands };
}
