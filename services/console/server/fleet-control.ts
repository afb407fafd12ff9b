import * as Effect from "effect/Effect";
import * as Option from "effect/Option";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { type Order, refusalOf } from "../../../libs/mission/status/index.ts";
import { Bus, type BusConnection, giveOrderThrough, listMissions } from "../../../libs/nats/mission-log/index.ts";
import {
  addRobot,
  isServed,
  isSimulated,
  launchOf,
  order,
  releaseAll,
  startMission,
  stopAll,
} from "../../../libs/nats/operator/index.ts";
import type { HostedMission, Service } from "../../../libs/nats/service-host/index.ts";
import { askSimulator } from "../../../libs/nats/simulator-worlds/index.ts";
import { messageOf } from "../api/labels.ts";
import { checkNewMission, DEFAULT_OPERATOR } from "../api/new-mission.ts";
import { Refused, Unavailable } from "../api/problems.ts";
import type * as Shape from "../api/shapes.ts";

type ControlResult<Value> = Effect.Effect<Value, Refused | Unavailable>;

const EVENT_TYPES = {
  pause: "MissionPaused",
  resume: "MissionResumed",
  abort: "MissionAborted",
  stop: "RobotStopped",
  release: "RobotReleased",
  withdraw: "RobotWithdrawn",
  "keep-out": "KeepOutAdded",
  lift: "KeepOutLifted",
} as const satisfies Record<Shape.MissionOrder["type"], Order["type"]>;

function problemOf(error: Error): Refused | Unavailable {
  if (error instanceof InputError) return new Refused({ message: messageOf(error) });
  const { message, name } = error;
  return name === "OrderRefused" || name === "MissionGone" ? new Refused({ message }) : new Unavailable({ message });
}

/** All that the console does through a broker. It may have none, or one for a part of its life. */
export class FleetControl {
  startsMissions = false;
  /** The missions that this process follows anyway, whose logs an order need not read again. */
  readonly hosted = new Map<string, HostedMission>();
  readonly #recordsOnly: boolean;
  #bus: BusConnection | undefined;

  constructor(recordsOnly: boolean) {
    this.#recordsOnly = recordsOnly;
  }

  get broker(): Shape.Session["broker"] {
    return this.#recordsOnly ? "none" : this.#bus?.online ? "online" : "offline";
  }

  connect(startsMissions: boolean): Effect.Effect<Service, never, Bus | Scope> {
    const service: Service = {
      name: "console",
      attach: (mission) => {
        this.hosted.set(mission.mission, mission);
        const close = (): void => {
          if (this.hosted.get(mission.mission) === mission) this.hosted.delete(mission.mission);
        };
        return { onEntry: () => {}, close };
      },
    };
    return Effect.acquireRelease(
      Effect.map(Bus, (bus) => {
        [this.#bus, this.startsMissions] = [bus, startsMissions];
        return service;
      }),
      () => Effect.sync(() => ([this.#bus, this.startsMissions] = [undefined, false])),
    );
  }

  order(id: string, wanted: Shape.MissionOrder): ControlResult<Shape.AcceptedOrder> {
    const event = { ...wanted, type: EVENT_TYPES[wanted.type], by: wanted.by ?? DEFAULT_OPERATOR } as Order;
    const hosted = this.hosted.get(id);
    if (!hosted?.caughtUp || hosted.state === undefined) return this.#onBroker(order(id, event));
    const why = refusalOf(hosted.state, event);
    if (why !== undefined) return new Refused({ message: `The order was refused: ${why}.` });
    return this.#onBroker(Effect.map(giveOrderThrough(hosted, event), ({ seq }) => ({ mission: id, seq })));
  }

  orderAll({ type, by = DEFAULT_OPERATOR }: Shape.FleetOrder): ControlResult<Shape.OrderResults> {
    return this.#onBroker(type === "stop-all" ? stopAll(by) : releaseAll(by));
  }

  changeWorld(id: string, change: Shape.WorldChange): ControlResult<void> {
    if (change.type === "add")
      return this.#onBroker(Effect.asVoid(addRobot(id, { start: change.cell, by: DEFAULT_OPERATOR })));
    return this.#onBroker(
      Effect.flatMap(Bus, ({ nats }) =>
        Effect.tryPromise({ try: () => askSimulator(nats, id, change), catch: (error) => error as Error }),
      ),
    );
  }

  start(wanted: Shape.NewMission, pixels?: Shape.GridMap): ControlResult<string> {
    if (this.#bus !== undefined && !this.startsMissions)
      return new Refused({ message: "This console belongs to one run. To start missions here, use hfleet serve." });
    const launch = Effect.try({
      try: () => launchOf(checkNewMission(wanted, pixels)),
      catch: (error) => error as Error,
    });
    return this.#onBroker(Effect.flatMap(launch, startMission)).pipe(Effect.map(({ mission }) => mission));
  }

  /** What only the broker can tell of a mission. Nothing, if it does not have the mission or cannot be asked. */
  live(id: string): Effect.Effect<Shape.MissionDetail["live"]> {
    const events = this.hosted.get(id)?.state?.seq;
    const asked = Effect.gen(function* () {
      if (!(yield* listMissions).some(({ mission }) => mission === id)) return undefined;
      return { simulated: yield* isSimulated(id), served: yield* isServed(id), events };
    });
    // The page shows the record meanwhile, and must not wait for a cluster's election.
    return this.#onBroker(asked).pipe(Effect.timeout("5 seconds"), Effect.option, Effect.map(Option.getOrUndefined));
  }

  #onBroker<Value>(act: Effect.Effect<Value, Error, Bus>): ControlResult<Value> {
    const bus = this.#bus;
    if (this.#recordsOnly) return new Unavailable({ message: "This console has no broker, so it gives no orders." });
    if (!bus?.online) return new Unavailable({ message: "The broker is out of reach, so nothing was sent." });
    return Effect.mapError(Effect.provideService(act, Bus, bus), problemOf);
  }
}
