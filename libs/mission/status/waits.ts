import { cellsTouched } from "../../core/body/index.ts";
import { cellAt, liesBetween } from "../../core/grid/index.ts";
import { hasEnded, isFleetHeld, type MissionState, type Robot } from "../state/index.ts";
import { formatPlace } from "./floor-text.ts";

/** One way to end a wait: an order, or a `hint` at what no order can do. Each front end words the orders its own way. */
export type Remedy =
  | { readonly type: "hint"; readonly text: string }
  | { readonly type: "resume" }
  /** Only if the wait lasts. */
  | { readonly type: "abort" }
  | { readonly type: "release"; readonly robot: string }
  | Withdrawal
  /** All of these. */
  | { readonly type: "lift"; readonly zones: readonly string[] };

interface Withdrawal {
  readonly type: "withdraw";
  readonly robot: string;
  /** The robot may be anywhere, and the fleet takes the order to mean that it is out of the area. */
  readonly removeFirst: boolean;
}

/** Something that holds a mission up, or keeps a robot from its work. */
export interface Wait {
  readonly kind: "services" | "opening" | "paused" | "locating" | "stopped" | "flagged" | "lost" | "halting" | "zone";
  readonly robot?: string;
  readonly text: string;
  /** Alternatives, the best first. */
  readonly remedies: readonly Remedy[];
}

const wait = (kind: Wait["kind"], text: string, ...remedies: Remedy[]): Wait => ({ kind, text, remedies });

const hint = (text: string): Remedy => ({ type: "hint", text });

export const withdrawalOf = ({ name, untraced }: Robot): Withdrawal => ({
  type: "withdraw",
  robot: name,
  removeFirst: untraced,
});

/** `served` is whether a dispatch service commands the mission's robots, which the log does not tell. */
export function waitsOf(state: MissionState, served: boolean): Wait[] {
  if (hasEnded(state)) return [];
  const waits: Wait[] = [];
  if (!served)
    waits.push(
      wait("services", "No service is commanding its robots.", hint("Start hfleet serve, or the dispatch service")),
    );
  if (state.phase === "created") waits.push(wait("opening", "Its start has not finished.", { type: "abort" }));
  if (state.paused) waits.push(wait("paused", "The mission is paused.", { type: "resume" }));
  // A stop and a doubt are ended separately, so one robot can have both.
  for (const robot of state.robots)
    for (const found of [waitForRelease(state, robot), waitOfStatus(state, robot)])
      if (found !== undefined) waits.push({ ...found, robot: robot.name });
  return waits;
}

function waitForRelease(state: MissionState, robot: Robot): Wait | undefined {
  const { name, status } = robot;
  if (!robot.stopped || status === "lost" || status === "withdrawn") return undefined;
  const text = `${name} is stopped at ${formatPlace(state, robot.cell)}, and the mission may not end until it is free.`;
  return wait("stopped", text, { type: "release", robot: name }, withdrawalOf(robot));
}

function waitOfStatus(state: MissionState, robot: Robot): Wait | undefined {
  const { name, unseen } = robot;
  const cell = formatPlace(state, robot.cell);
  const isOnGrid = state.floor === undefined;
  const meanwhile = unseen ? " No robot moves meanwhile." : "";
  switch (robot.status) {
    case "locating":
      return wait(
        "locating",
        `${name} has not been seen on its start, ${cell}. No robot moves until it is, or is given up.`,
        hint("Put it there and connect it"),
        withdrawalOf(robot),
      );
    case "flagged":
      return wait(
        "flagged",
        `The position of ${name}, last at ${cell}, is in doubt.${meanwhile}`,
        hint("Check its connection and its localisation"),
        withdrawalOf(robot),
      );
    case "lost": {
      if (unseen)
        return wait(
          "lost",
          `${name} may have driven on from ${cell} while the log was lost, and is not found.${meanwhile}`,
          hint(isOnGrid ? "Connect it on the centre of a cell" : "Connect it, standing still"),
          withdrawalOf(robot),
        );
      const others = `The others ${isFleetHeld(state) ? "will go" : "go"} on without it, and keep ${isOnGrid ? "off its cells" : "clear of it"}.`;
      return wait(
        "lost",
        `${name} is lost at ${cell}: ${robot.lostWhy}. ${others}`,
        hint(`It rejoins when it reports ${isOnGrid ? "from the centre of a cell" : "again, standing still"}`),
      );
    }
    case "withdrawn":
      if (!unseen && (!robot.recalled || robot.lostWhy !== undefined)) return undefined;
      return wait("halting", `${name} is withdrawn, and has yet to halt.${meanwhile}`, hint("Wait for it"));
    case "active": {
      const zones = robot.idle ? zonesOver(state, robot) : [];
      if (zones.length === 0) return undefined;
      return wait("zone", `${name} stands in a keep-out zone, at ${cell}.`, { type: "lift", zones });
    }
  }
}

function zonesOver({ area, floor, keepOuts }: MissionState, { cell }: Robot): string[] {
  const under = (floor ? cellsTouched(area, [cell], floor.radius) : [cell]).map((index) => cellAt(area, index));
  return [...keepOuts.values()]
    .filter(({ from, to }) => under.some((each) => liesBetween(each, from, to)))
    .map(({ zone }) => zone);
}
