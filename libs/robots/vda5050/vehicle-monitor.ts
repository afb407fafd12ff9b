import type { Pose } from "../../core/grid/index.ts";
import { isIdle, poseOf, referenceOf } from "./condition.ts";
import type { Incoming, Position, VehicleState } from "./incoming.ts";
import { isIdOf, type MessageWriter, type Vehicle } from "./outgoing.ts";

/** How old the last message may get before a state is asked for. */
const ASK_AFTER_MS = { busy: 1000, atRest: 3000, state: 10_000 };
/** A vehicle that is known to answer is out of contact once it has left so many requests, a second apart, unanswered. */
const MOST_UNANSWERED = 3;
/** A vehicle may list every request until its next order, so a long wait must not make its state grow without limit. */
const MOST_LISTED_ACTIONS = 100;
const GRACE_MS = 5000;
/** A driving vehicle's pose may repeat this long, as when it sends several states on setting off. */
const REPEAT_MS = 1000;

/** What is known of a vehicle, for as long as it can be trusted. A vehicle's own timestamps are never read. */
export class VehicleMonitor {
  /** The latest state, while the vehicle is in contact. */
  state: VehicleState | undefined;
  pose: Pose | undefined;
  /** The vehicle says that it drives, and keeps measuring the very same pose. */
  frozen = false;
  readonly #vehicle: Vehicle;
  readonly #writer: MessageWriter;
  #stateMs = -Infinity;
  #poseMs = -Infinity;
  #movedMs = -Infinity;
  #askedMs = -Infinity;
  #unanswered = 0;
  #answers: "unknown" | "yes" | "no" = "unknown";

  constructor(vehicle: Vehicle, writer: MessageWriter) {
    this.#vehicle = vehicle;
    this.#writer = writer;
  }

  hear({ topic, body }: Incoming, nowMs: number): void {
    if (topic === "state") this.#takeState(body, nowMs);
    else if (topic === "visualization") {
      if (body.agvPosition) this.#takePosition(body.agvPosition, nowMs);
    } else if (body.connectionState !== "ONLINE") this.lose();
    // ONLINE is retained, so it may be old or come twice. Only a state shows that the vehicle is there.
    else if (this.state === undefined) this.#askedMs = -Infinity;
  }

  lose(): void {
    this.state = this.pose = undefined;
    this.frozen = false;
  }

  /** Forgets a state or a pose that is too old. */
  review(nowMs: number): void {
    const longestMs = this.#vehicle.stateSeconds * 1000 + GRACE_MS;
    if (nowMs - this.#stateMs > longestMs) this.lose();
    if (nowMs - this.#poseMs > longestMs) this.pose = undefined;
  }

  /** Asks for a state if one is due. `awaited` means that only a state can tell what the master has to know next. */
  poll(nowMs: number, awaited: boolean): void {
    const { state } = this;
    if (state && (this.#answers === "no" || state.actionStates.length >= MOST_LISTED_ACTIONS)) return;
    if (nowMs - this.#askedMs < (state ? ASK_AFTER_MS.busy : ASK_AFTER_MS.atRest)) return;
    if (state && this.#unanswered === 0) {
      const newsMs = awaited ? this.#stateMs : Math.max(this.#stateMs, this.#poseMs);
      const limitMs = awaited || !isIdle(state) ? ASK_AFTER_MS.busy : ASK_AFTER_MS.atRest;
      if (nowMs - newsMs < limitMs && nowMs - this.#stateMs < ASK_AFTER_MS.state) return;
    }
    // Counting requests, and not time, keeps a stall of this process from being blamed on the vehicle.
    if (state && this.#unanswered >= MOST_UNANSWERED) {
      if (this.#answers === "yes") return this.lose();
      this.#answers = "no";
      return;
    }
    this.#unanswered++;
    this.#askedMs = nowMs;
    this.#writer.action("stateRequest");
  }

  #takeState(state: VehicleState, nowMs: number): void {
    const last = this.state;
    const answer = state.actionStates.findLast(({ actionId }) => isIdOf("stateRequest", actionId));
    if (answer?.actionStatus === "FINISHED") this.#answers = "yes";
    else if (answer?.actionStatus === "FAILED") this.#answers = "no";
    else if (state.errors.some((error) => isIdOf("stateRequest", referenceOf(error, "actionId")))) this.#answers = "no";
    else if (last === undefined && this.#answers === "no") this.#answers = "unknown";
    this.#unanswered = 0;
    this.state = state;
    this.#stateMs = nowMs;
    if (!last?.driving || !state.driving) [this.#movedMs, this.frozen] = [nowMs, false];
    if (state.agvPosition) this.#takePosition(state.agvPosition, nowMs);
    // A pose from before it stopped does not say where it stands.
    else if (isIdle(state) && !(last && isIdle(last))) this.pose = undefined;
  }

  #takePosition(position: Position, nowMs: number): void {
    const last = this.pose;
    const pose = poseOf(position, this.#vehicle);
    if (pose?.x !== last?.x || pose?.y !== last?.y || pose?.yaw !== last?.yaw) this.#movedMs = nowMs;
    this.frozen = this.state?.driving === true && nowMs - this.#movedMs > REPEAT_MS;
    this.pose = pose;
    this.#poseMs = nowMs;
  }
}
