import type { Point } from "../../core/grid/index.ts";
import type { Waypoint } from "../link/index.ts";
import { distance } from "../motion/index.ts";
import { hasBase, isIdle, referenceOf, wordingOf } from "./condition.ts";
import type { VehicleState } from "./incoming.ts";
import type { OrderNode, MessageWriter } from "./outgoing.ts";
import { CENTRED_CELLS } from "./route-position.ts";

/** How near to a cell's centre the vehicle has to pass. */
const DEVIATION_CELLS = 0.1;
const RESEND_MS = 1000;
const MOST_SENDS = 10;
/**
 * A message is taken to be lost once so many later states, well apart, have not echoed it. Time alone would not do:
 * after a stall of the network, old states arrive while the message is still on its way.
 */
const IN_FLIGHT = { states: 5, apartMs: 900 };
/** Some vehicles echo an order's ids before they list its nodes. */
const LISTING_MS = 1000;

export const nodeIdOf = ({ cell }: Waypoint): string => `x${cell[0]}y${cell[1]}`;

/** One order and its updates, from the first message until the vehicle is known to be done with it. */
export class VehicleOrder {
  /** The cells of the base that the vehicle has not reached yet. */
  readonly ahead: Waypoint[] = [];
  /** Whether a state has shown the latest update. */
  echoed = false;
  /** It is to be cancelled, and is never sent or extended again. */
  revoked = false;
  /** Why the vehicle will not drive it. `dropped` means that it took the order, and then forgot it. */
  failure: { readonly why: string; readonly dropped: boolean } | undefined;
  readonly #writer: MessageWriter;
  readonly #id: string;
  readonly #deviationMetres: number;
  #updateId = -1;
  /** The nodes of the latest update. */
  #nodes: readonly OrderNode[];
  #reachedSequenceId = 0;
  #echoedSequenceId: number | undefined;
  #sends = 0;
  #sentMs = -Infinity;
  #statesSince = { count: 0, lastMs: 0 };
  #unlistedSinceMs: number | undefined;

  /** An order has to begin under the vehicle, so one that stands between cells gets a node of its own. */
  constructor(
    writer: MessageWriter,
    start: { readonly at: Waypoint; readonly pose: Point; readonly cellMetres: number },
    /** Whether it only brings a halted vehicle on to a cell's centre. */
    readonly isForHalt: boolean,
  ) {
    const { at, pose, cellMetres } = start;
    this.#writer = writer;
    this.#id = writer.newId("order");
    this.#deviationMetres = DEVIATION_CELLS * cellMetres;
    const centred = distance(pose, at) <= CENTRED_CELLS * cellMetres;
    const { x, y } = centred ? at : pose;
    const deviationMetres = this.#deviationMetres + distance(pose, { x, y });
    this.#nodes = [{ nodeId: centred ? nodeIdOf(at) : `${this.#id}-start`, sequenceId: 0, x, y, deviationMetres }];
  }

  /** Adds to the base, in an update that begins with the last node of the one before. */
  extend(waypoints: readonly Waypoint[], nowMs: number): void {
    const lastNode = this.#nodes.at(-1)!;
    const added = waypoints.map((waypoint, index) => ({
      nodeId: nodeIdOf(waypoint),
      sequenceId: lastNode.sequenceId + 2 * (index + 1),
      x: waypoint.x,
      y: waypoint.y,
      deviationMetres: this.#deviationMetres,
    }));
    this.#nodes = [lastNode, ...added];
    this.ahead.push(...waypoints);
    this.#updateId++;
    this.echoed = false;
    this.#sends = 0;
    this.#send(nowMs);
  }

  resendIfDue(state: VehicleState, nowMs: number): void {
    if (this.echoed || nowMs - this.#sentMs < RESEND_MS) return;
    if (this.#sends < MOST_SENDS) return this.#send(nowMs);
    const error = state.errors.at(-1);
    this.#fail(`it does not take its order${error ? ` (${wordingOf(error)})` : ""}`, false);
  }

  /** Whether the latest message could still set the vehicle off. */
  get isInFlight(): boolean {
    return !this.echoed && this.#statesSince.count < IN_FLIGHT.states;
  }

  /** Takes a state, and gives the cells that it shows to have been reached since the last. */
  follow(state: VehicleState, nowMs: number): Waypoint[] {
    const since = this.#statesSince;
    if (nowMs - since.lastMs >= IN_FLIGHT.apartMs) this.#statesSince = { count: since.count + 1, lastMs: nowMs };
    const isMine = state.orderId === this.#id;
    if (isMine && state.orderUpdateId === this.#updateId) {
      this.echoed = true;
      this.#echoedSequenceId = this.#nodes.at(-1)!.sequenceId;
    }
    const reached = isMine ? this.#takeReached(state) : [];
    const refusal = this.echoed ? undefined : state.errors.find((error) => this.#isAbout(error));
    const unlisted = isIdle(state) && this.#reachedSequenceId < (this.#echoedSequenceId ?? 0);
    this.#unlistedSinceMs = unlisted ? (this.#unlistedSinceMs ?? nowMs) : undefined;
    const forgotten = !isMine && this.#echoedSequenceId !== undefined;
    if (forgotten || nowMs - (this.#unlistedSinceMs ?? nowMs) >= LISTING_MS) this.#fail("it drops its orders", true);
    else if (refusal) this.#fail(`it refused its order (${wordingOf(refusal)})`, false);
    return reached;
  }

  /** Whether the vehicle has driven all of it. */
  isDone(state: VehicleState): boolean {
    return this.echoed && this.ahead.length === 0 && !hasBase(state);
  }

  #takeReached({ lastNodeId, lastNodeSequenceId, nodeStates }: VehicleState): Waypoint[] {
    const count = (lastNodeSequenceId - this.#reachedSequenceId) / 2;
    const last = this.ahead[count - 1];
    // Until the first node is reached, these fields are left over from the order before.
    if (!last || nodeIdOf(last) !== lastNodeId || nodeStates.some(({ sequenceId }) => sequenceId < lastNodeSequenceId))
      return [];
    this.#reachedSequenceId = lastNodeSequenceId;
    return this.ahead.splice(0, count);
  }

  #isAbout(error: VehicleState["errors"][number]): boolean {
    const updateId = referenceOf(error, "orderUpdateId") ?? this.#updateId;
    return referenceOf(error, "orderId") === this.#id && Number(updateId) === this.#updateId;
  }

  #fail(why: string, dropped: boolean): void {
    if (!this.revoked) this.failure = { why, dropped };
    this.revoked = true;
  }

  #send(nowMs: number): void {
    this.#sends++;
    this.#sentMs = nowMs;
    this.#statesSince = { count: 0, lastMs: nowMs };
    this.#writer.order(this.#id, this.#updateId, this.#nodes);
  }
}
