export interface Behaviour {
  /** After a cancel it drives on to the next node. Otherwise it stops where it is. */
  readonly goesOn?: boolean;
  readonly ignores?: readonly string[];
  readonly visualizationMs?: number;
  readonly speed?: number;
}

/** A vehicle after the standard's rules, in virtual time, for the behaviour and faults that the library's lacks. */
export class ModelVehicle {
  pose = { x: 0, y: 0, theta: 0 };
  /** What it says of itself, over the truth. */
  overrides = {};
  nodes = [];
  paused = false;
  /** Messages that a master must never send. */
  readonly breaches: string[] = [];
  refuses = false;
  #order = { orderId: "", orderUpdateId: 0 };
  #last = { nodeId: "", sequenceId: 0 };
  #stitch;
  #actions = [];
  #errors = [];
  #cancel;
  #driving = false;
  #stateMs = -Infinity;
  #nowMs = 0;

  constructor(
    readonly behaviour: Behaviour,
    readonly publish: (topic: string, body: object) => void,
  ) {}

  reboot() {
    this.#order = { orderId: "", orderUpdateId: 0 };
    this.#last = { nodeId: "", sequenceId: 0 };
    [this.nodes, this.#actions, this.#errors] = [[], [], []];
    this.#cancel = this.#stitch = undefined;
    this.paused = this.#driving = false;
  }

  receive(topic: string, body) {
    if (topic === "order") return this.#take(body);
    for (const { actionId, actionType } of body.actions) {
      if (this.behaviour.ignores?.includes(actionType)) continue;
      const action = { actionId, actionType, actionStatus: "FINISHED" };
      if (actionType.endsWith("Pause")) this.paused = actionType === "startPause";
      if (actionType === "cancelOrder") {
        if (this.nodes.length === 0 || this.#cancel) action.actionStatus = "FAILED";
        else if (this.behaviour.goesOn) [this.#cancel, action.actionStatus] = [action, "RUNNING"];
        if (action.actionStatus !== "FAILED") this.nodes.splice(this.#cancel ? 1 : 0);
        this.#stitch = undefined;
      }
      this.#actions.push(action);
      this.#driving &&= !this.paused && this.nodes.length > 0;
      this.sendState();
    }
  }

  tick(nowMs: number, ms: number) {
    this.#nowMs = nowMs;
    const next = this.paused ? undefined : this.nodes[0];
    if (next) this.#approach(next, ((this.behaviour.speed ?? 1) * ms) / 1000);
    if (nowMs - this.#stateMs >= 30_000) this.sendState();
    if (nowMs % (this.behaviour.visualizationMs ?? NaN) === 0)
      this.publish("visualization", { agvPosition: this.#state().agvPosition });
  }

  sendState() {
    this.#stateMs = this.#nowMs;
    this.publish("state", this.#state());
  }

  #approach(next, metres: number) {
    const [dx, dy] = [next.nodePosition.x - this.pose.x, next.nodePosition.y - this.pose.y];
    const share = Math.min(1, metres / Math.hypot(dx, dy));
    const setsOff = !this.#driving;
    this.pose = { x: this.pose.x + dx * share, y: this.pose.y + dy * share, theta: Math.atan2(dy, dx) };
    if (share === 1) this.#last = this.nodes.shift();
    this.#driving = this.nodes.length > 0;
    if (!this.#driving && this.#cancel) [this.#cancel.actionStatus, this.#cancel] = ["FINISHED", undefined];
    if (share === 1 || setsOff) this.sendState();
  }

  #take({ orderId, orderUpdateId, nodes, edges }) {
    const [first, ...rest] = nodes;
    const { x, y, allowedDeviationXY } = first.nodePosition;
    const isUpdate = orderId === this.#order.orderId;
    if (isUpdate && orderUpdateId === this.#order.orderUpdateId) return this.sendState();
    const inSequence = rest.every(
      (node, i) => node.sequenceId === first.sequenceId + 2 * i + 2 && edges[i].sequenceId === node.sequenceId - 1,
    );
    if (!inSequence || [...nodes, ...edges].some(({ released }) => !released)) this.breaches.push("malformed base");
    if (isUpdate && orderUpdateId < this.#order.orderUpdateId) this.breaches.push("lower update id");
    if (isUpdate && this.#stitch && JSON.stringify(first) !== this.#stitch) this.breaches.push("bad stitch");
    if (!isUpdate && this.nodes.length > 0) this.breaches.push("new order over a base");
    const fits = isUpdate ? this.#stitch : Math.hypot(x - this.pose.x, y - this.pose.y) <= allowedDeviationXY;
    if (this.refuses || !fits) {
      const errorReferences = [{ referenceKey: "orderId", referenceValue: orderId }];
      this.#errors = [{ errorType: "orderError", errorLevel: "WARNING", errorDescription: "no way", errorReferences }];
      return this.sendState();
    }
    if (!isUpdate) [this.#last, this.#actions] = [first, []];
    [this.#order, this.#errors] = [{ orderId, orderUpdateId }, []];
    this.nodes.push(...rest);
    this.#stitch = JSON.stringify(nodes.at(-1));
    this.sendState();
  }

  #state() {
    return {
      ...this.#order,
      lastNodeId: this.#last.nodeId,
      lastNodeSequenceId: this.#last.sequenceId,
      nodeStates: this.nodes.map(({ nodeId, sequenceId }) => ({ nodeId, sequenceId })),
      edgeStates: [],
      actionStates: this.#actions.slice(-30).map((action) => ({ ...action })),
      agvPosition: { ...this.pose, mapId: "floor", positionInitialized: true },
      driving: this.#driving,
      paused: this.paused,
      operatingMode: "AUTOMATIC",
      errors: this.#errors,
      safetyState: { eStop: "NONE", fieldViolation: false },
      ...this.overrides,
    };
  }
}
