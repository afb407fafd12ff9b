import { connectAsync } from "mqtt";
import { AgvController, VirtualAgvAdapter } from "vda-5050-lib";
import { expect, vi } from "vitest";
import { type Cell, cellUnder, centreOf, type Grid, isFree, type Point } from "../../libs/core/grid/index.ts";
import { query } from "../e2e/record.ts";
import { cleanUp } from "../support/clean-up.ts";
import { builtCli, spawnCli } from "../support/cli.ts";
import { site } from "../support/site.ts";
import { hasTestData } from "../support/test-data.ts";
import { schemaFaults } from "../support/vda5050/schemas.ts";
import { mosquitto, radio } from "./mosquitto.ts";

export const until = (condition) => vi.waitUntil(condition, { timeout: 150_000, interval: 50 });

/** Slow enough that a command from the shell finds a vehicle on the edge where the test saw it. */
const CRAWL = 0.02;
export const FAST = 2;

const MANUFACTURER = "Müller & Söhne";

/** One of vda-5050-lib's virtual vehicles, with its default of a state every 30 s. */
class LibraryVehicle {
  controller!: AgvController;
  #adapter!: VirtualAgvAdapter;
  #speed = CRAWL;

  constructor(
    readonly name: string,
    readonly serialNumber: string,
    readonly radio: { url: string; cut(): void; mend(): void },
    readonly visualizationMs: number,
  ) {}

  get state() {
    return this.controller.currentState;
  }
  get position(): Point {
    const { x, y } = this.#adapter.vehicleState.position;
    return { x, y };
  }

  async boot({ x, y }: Point) {
    const keep = (adapter) => (this.#adapter = adapter);
    class Adapter extends VirtualAgvAdapter {
      attach(context) {
        super.attach(context);
        keep(this);
      }
    }
    class Controller extends AgvController {
      /** The library leaves the rejection unhandled when a cut link catches it in a write. */
      publish(...parts) {
        return super.publish(...parts).catch(() => undefined);
      }
    }
    this.controller = new Controller(
      { manufacturer: MANUFACTURER, serialNumber: this.serialNumber },
      { interfaceName: "uagv", vdaVersion: "2.0.0", transport: { brokerUrl: this.radio.url } },
      { agvAdapterType: Adapter, publishVisualizationInterval: this.visualizationMs },
      {
        initialPosition: { mapId: "hall", x, y, theta: 0, lastNodeId: "" },
        tickRate: 20,
        vehicleSpeedDistribution: () => [this.#speed, this.#speed],
      },
    );
    await this.controller.start();
  }

  /** Ends its clocks and its connection with no word to anyone, which the library has no call for. */
  powerOff() {
    const { controller } = this;
    this.#adapter.detach({ detached() {} });
    clearTimeout(controller._publishStateTimerId);
    clearInterval(controller._publishVisualizationIntervalId);
    controller._mqtt?.end(true);
  }

  setSpeed(speed: number) {
    const { velocity } = this.#adapter.vehicleState;
    velocity.vx *= speed / this.#speed;
    velocity.vy *= speed / this.#speed;
    this.#speed = speed;
  }
}

/** A broker, crawling vehicles on a turned and shifted area, and a user's folder with their fleet file. */
export async function vdaRig(world: Grid, starts: Cell[], others: object[] = []) {
  // The build holds this process up for longer than the vehicles' connections would last.
  builtCli();
  const area = { width: world.width, height: world.height, cellMetres: 1, origin: { x: 12, y: -4, yaw: 0.6 } };
  const broker = await mosquitto();
  const masterRadio = await radio(broker.port);
  const sent: { topic: string; serialNumber: string; body }[] = [];
  const spy = await connectAsync(broker.url);
  cleanUp(() => spy.endAsync(true));
  await spy.subscribeAsync(["uagv/v2/+/+/order", "uagv/v2/+/+/instantActions"]);
  spy.on("message", (name, payload) => {
    const [serialNumber, topic] = name.split("/").slice(3);
    sent.push({ topic, serialNumber, body: JSON.parse(`${payload}`) });
  });

  const vehicles: LibraryVehicle[] = [];
  for (const [index, start] of starts.entries()) {
    // Every other one sends no visualization, so its poses come with states alone.
    const vehicle = new LibraryVehicle(`v${index + 1}`, `00${index + 1}`, await radio(broker.port), 500 * (index % 2));
    await vehicle.boot(centreOf(area, start));
    cleanUp(async () => vehicle.powerOff());
    vehicles.push(vehicle);
  }

  const mishaps = new Set<string>();
  const watch = setInterval(() => {
    for (const { name, position } of vehicles) {
      if (!isFree(world, ...cellUnder(area, position))) mishaps.add(`${name} is on a hole`);
      for (const other of vehicles)
        if (other.name < name && Math.hypot(other.position.x - position.x, other.position.y - position.y) < 0.7)
          mishaps.add(`${name} touches ${other.name}`);
    }
  }, 25);
  cleanUp(async () => clearInterval(watch));

  const fleetWith = (settings: object = {}) => ({
    area: { width: area.width, height: area.height, origin: area.origin },
    cell: 1,
    obstacles: "world.map",
    robots: [
      ...vehicles.map(({ name, serialNumber }) => ({
        ...{ name, protocol: "vda5050", radius: 0.35, limits: { speed: FAST }, mqtt: { url: masterRadio.url } },
        ...{ version: "2.0", manufacturer: MANUFACTURER, serialNumber, mapId: "hall", ...settings },
      })),
      ...others,
    ],
  });
  const user = site(world, fleetWith());

  /** Robots are flagged as soon as ever. Only the wait for them is longer, since a loaded machine restarts slowly. */
  async function standing(...args: string[]) {
    const running = spawnCli(args, { cwd: user.cwd, env: { HFLEET_PORT: "0", HFLEET_LOST_SECONDS: "120" } });
    await running.waitFor(/"Started"/);
    return running;
  }

  const events = (type: string, robot?: string) =>
    query(`${user.cwd}/.hfleet`, "select data from events where type = ? order by seq", type)
      .map(({ data }) => JSON.parse(data))
      .filter((event) => robot === undefined || event.robot === robot);

  const actions = ({ serialNumber }: LibraryVehicle, type: string) =>
    sent.filter((each) => each.serialNumber === serialNumber && each.body.actions?.[0].actionType === type);

  /** The cell at the end of a vehicle's base, as the command line takes it. */
  const baseEnd = ({ state }: LibraryVehicle) => cellUnder(area, state.nodeStates.at(-1).nodePosition).join(",");

  async function expectSoundEnd() {
    for (const vehicle of vehicles) vehicle.setSpeed(FAST);
    await until(() => events("MissionCompleted").length + events("MissionFailed").length > 0);
    expect(events("MissionFailed")).toEqual([]);
    expect([...(await user.faults()), ...mishaps]).toEqual([]);
    if (hasTestData) expect(sent.flatMap(({ topic, body }) => schemaFaults(topic, body))).toEqual([]);
  }

  return {
    ...user,
    area,
    broker,
    masterRadio,
    vehicles,
    sent,
    fleetWith,
    standing,
    events,
    actions,
    baseEnd,
    expectSoundEnd,
  };
}
