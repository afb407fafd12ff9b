import type { Incoming } from "./incoming.ts";

export interface Vehicle {
  readonly version: "2.0" | "2.1";
  readonly interfaceName: string;
  readonly manufacturer: string;
  readonly serialNumber: string;
  /** The vehicle's map, whose frame is the world frame. */
  readonly mapId: string;
  /** The longest that it goes without sending a state unasked. */
  readonly stateSeconds: number;
  readonly limits: { readonly speed: number; readonly turnRate: number };
}

export interface OrderNode {
  readonly nodeId: string;
  readonly sequenceId: number;
  readonly x: number;
  readonly y: number;
  readonly deviationMetres: number;
}

export type ActionType = "startPause" | "stopPause" | "cancelOrder" | "stateRequest";

export interface Outgoing {
  readonly topic: "order" | "instantActions";
  readonly body: object;
}

export const topicOf = (vehicle: Vehicle, topic: Incoming["topic"] | Outgoing["topic"]): string =>
  `${vehicle.interfaceName}/v2/${vehicle.manufacturer}/${vehicle.serialNumber}/${topic}`;

/**
 * Builds and sends one vehicle's messages. Version 2.0's text and schemas disagree on two names, and vehicles have
 * been built on each, so it gets both spellings.
 */
export class MessageWriter {
  readonly #vehicle: Vehicle;
  readonly #session: string;
  readonly #send: (message: Outgoing) => void;
  readonly #headerIds = { order: 0, instantActions: 0 };
  #ids = 0;

  /** `session` sets this run's ids apart from those that the vehicle has had from earlier ones. */
  constructor(vehicle: Vehicle, session: string, send: (message: Outgoing) => void) {
    this.#vehicle = vehicle;
    this.#session = session;
    this.#send = send;
  }

  newId(kind: ActionType | "order"): string {
    return `hfleet-${kind}-${this.#session}-${++this.#ids}`;
  }

  action(actionType: ActionType): void {
    // A blocking action could keep a later stop waiting.
    const actions = [{ actionId: this.newId(actionType), actionType, blockingType: "NONE", actionParameters: [] }];
    this.#post("instantActions", { actions, ...(this.#vehicle.version === "2.0" && { instantActions: actions }) });
  }

  /** Everything is released: a horizon would name cells that are not reserved. */
  order(orderId: string, orderUpdateId: number, stops: readonly OrderNode[]): void {
    const { mapId, limits, version } = this.#vehicle;
    const nodes = stops.map(({ nodeId, sequenceId, x, y, deviationMetres }) => {
      const deviation = {
        allowedDeviationXY: deviationMetres,
        ...(version === "2.0" && { allowedDeviationXy: deviationMetres }),
      };
      return { nodeId, sequenceId, released: true, nodePosition: { x, y, mapId, ...deviation }, actions: [] };
    });
    const edges = stops.slice(1).map((end, index) => ({
      edgeId: `${stops[index]!.nodeId}-${end.nodeId}`,
      sequenceId: end.sequenceId - 1,
      released: true,
      startNodeId: stops[index]!.nodeId,
      endNodeId: end.nodeId,
      maxSpeed: limits.speed,
      maxRotationSpeed: limits.turnRate,
      actions: [],
    }));
    this.#post("order", { orderId, orderUpdateId, nodes, edges });
  }

  #post(topic: Outgoing["topic"], content: object): void {
    const { version, manufacturer, serialNumber } = this.#vehicle;
    const header = { headerId: this.#headerIds[topic]++, version: `${version}.0`, manufacturer, serialNumber };
    this.#send({ topic, body: { ...header, ...content } });
  }
}

/** The text to publish. The caller gives the time, since this folder has no clock. */
export const textOf = ({ body }: Outgoing, now: Date): string =>
  JSON.stringify({ timestamp: now.toISOString(), ...body });

/** Whether an id is one that a `MessageWriter`, of this run or another, gave to such an action. */
export const isIdOf = (actionType: ActionType, id: unknown): boolean =>
  typeof id === "string" && id.startsWith(`hfleet-${actionType}-`);
