import { cellAt, cellUnder, centreOf, type Grid, indexOf, isFree, NEIGHBOURS } from "../../../libs/core/grid/index.ts";
import { heldCells, type MissionState } from "../../../libs/mission/state/index.ts";
import { Master, type Outgoing, type Vehicle } from "../../../libs/robots/vda5050/index.ts";
import { Rig, type RigOptions } from "../link-rig.ts";
import { type Behaviour, ModelVehicle } from "./model-vehicle.ts";

const VEHICLE: Vehicle = {
  version: "2.1",
  interfaceName: "uagv",
  manufacturer: "Acme",
  serialNumber: "007",
  mapId: "floor",
  stateSeconds: 30,
  limits: { speed: 1, turnRate: 1 },
};

/** A master and its vehicle, in the place of one of the rig's simulated robots. */
class Pair {
  master!: Master;
  readonly vehicle: ModelVehicle;
  readonly sent: Outgoing[] = [];
  /** Whether a message between the two is lost. */
  loses: (topic: string) => boolean = () => false;
  /** Until then messages wait, and then come all at once. */
  stalledUntilMs = 0;
  readonly #wire: (() => void)[] = [];
  #runs = 0;

  constructor(
    public rig: Rig,
    readonly name: string,
    readonly behaviour: Behaviour & Partial<Vehicle>,
  ) {
    this.vehicle = new ModelVehicle(behaviour, (topic, body) =>
      this.#carry(topic, () => this.master.hear({ topic, body }, rig.nowMs)),
    );
    this.vehicle.pose = { ...centreOf(this.area, cellAt(this.area, this.robot.cell)), theta: 0 };
    this.restart();
  }

  get area() {
    return this.rig.state.area;
  }
  get robot() {
    return this.rig.state.robotsByName.get(this.name)!;
  }
  get pose() {
    return this.vehicle.pose;
  }
  /** Whether the vehicle is well between two cells. */
  get isUnderWay() {
    const centre = centreOf(this.area, cellUnder(this.area, this.pose));
    return Math.hypot(centre.x - this.pose.x, centre.y - this.pose.y) > 0.3 * this.area.cellMetres;
  }

  restart() {
    this.master = new Master(
      { ...VEHICLE, ...this.behaviour },
      {
        session: `run${++this.#runs}`,
        send: (message) => {
          this.sent.push(message);
          this.#carry(message.topic, () => this.vehicle.receive(message.topic, message.body));
        },
        sense: ([x, y]) => NEIGHBOURS.map(([dx, dy]) => (isFree(this.rig.world, x + dx, y + dy) ? "." : "#")).join(""),
      },
    );
  }

  connection(connectionState: string) {
    this.master.hear({ topic: "connection", body: { connectionState } }, this.rig.nowMs);
  }

  actions(type: string) {
    return this.sent.filter(({ body }) => body.actions?.[0].actionType === type);
  }

  receive(command) {
    this.master.obey(command, this.rig.nowMs);
  }

  tick(ms: number, reports: boolean, send) {
    const { nowMs, state } = this.rig;
    if (nowMs >= this.stalledUntilMs) for (const deliver of this.#wire.splice(0)) deliver();
    this.vehicle.tick(nowMs, ms);
    if (reports) this.master.tick(nowMs);
    const report = reports && this.master.report(nowMs);
    if (report) send(report);
    this.#check(state);
  }

  #carry(topic: string, deliver: () => void) {
    if (!this.loses(topic)) this.#wire.push(deliver);
  }

  /** The main safety rule: the vehicle and its whole base lie on cells that the log holds for it. */
  #check(state: MissionState) {
    const held = heldCells(state, this.robot);
    for (const point of [this.pose, ...this.vehicle.nodes.map(({ nodePosition }) => nodePosition)]) {
      const cell = cellUnder(this.area, point);
      if (!held.includes(indexOf(this.area, cell)))
        throw new Error(`${this.name} may drive on ${cell}, which it does not hold, at ${this.rig.nowMs} ms`);
    }
    if (this.vehicle.breaches.length > 0) throw new Error(`${this.name}: ${this.vehicle.breaches}`);
  }
}

/** The real deciders and trackers in virtual time, with a vehicle for each of `behaviour`. Other robots are simulated. */
export function vehicleRig(world: Grid, behaviour: (Behaviour & Partial<Vehicle>)[], options: RigOptions = {}) {
  const rig = new Rig(world, { count: behaviour.length, ...options });
  const pairs = behaviour.map((each, index) => new Pair(rig, `r${index + 1}`, each));
  for (const pair of pairs) rig.robots.set(pair.name, pair);
  return { rig, pairs, first: pairs[0]! };
}
