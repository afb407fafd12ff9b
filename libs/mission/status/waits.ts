import { cellAt, formatCell } from "../../core/grid/index.ts";
import { shellWord } from "../../core/text/index.ts";
import { Barrier, hasEnded, type MissionState, type Robot } from "../state/index.ts";

/** Something that holds a mission up, or keeps a robot from its work, and what an operator can do about it. */
export interface Wait {
  readonly kind: "services" | "opening" | "paused" | "locating" | "stopped" | "flagged" | "lost" | "halting" | "zone";
  readonly robot?: string;
  readonly text: string;
  readonly advice: string;
}

const argumentOf = (name: string): string => `${name.startsWith("-") ? "-- " : ""}${shellWord(name)}`;

export function waitsOf(mission: string, state: MissionState, served: boolean): Wait[] {
  if (hasEnded(state)) return [];
  const waits: Wait[] = [];
  const add = (kind: Wait["kind"], text: string, advice: string): unknown => waits.push({ kind, text, advice });
  if (!served) add("services", "No service is commanding its robots.", "Start hfleet serve, or the dispatch service");
  if (state.phase === "created")
    add("opening", "Its start has not finished.", `If that lasts: hfleet abort ${mission}`);
  if (state.paused) add("paused", "The mission is paused.", `hfleet resume ${mission}`);
  for (const robot of state.robots) {
    const wait = waitFor(state, robot);
    if (wait !== undefined) waits.push({ ...wait, robot: robot.name });
  }
  return waits;
}

function waitFor(state: MissionState, robot: Robot): Wait | undefined {
  const { name, status } = robot;
  const cell = formatCell(cellAt(state.area, robot.cell));
  const withdraw = `hfleet withdraw ${argumentOf(name)}`;
  if (status === "withdrawn")
    return robot.recalled && robot.lostWhy === undefined
      ? { kind: "halting", text: `${name} is withdrawn, and has yet to halt.`, advice: "Wait for it" }
      : undefined;
  if (status === "lost" && robot.unseen)
    return {
      kind: "lost",
      text: `${name} may have driven on from ${cell} while the log was lost, and is not found. No robot moves meanwhile.`,
      advice: `Connect it on the centre of a cell, or take it out of the area and run ${withdraw}`,
    };
  if (robot.stopped && status !== "lost")
    return {
      kind: "stopped",
      text: `${name} is stopped at ${cell}, and the mission may not end until it is free.`,
      advice: `hfleet release ${argumentOf(name)}, or ${withdraw}`,
    };
  if (status === "locating")
    return {
      kind: "locating",
      text: `${name} has not been seen on its start, ${cell}. No robot moves until it is, or is given up.`,
      advice: `Put it there and connect it, or ${withdraw}`,
    };
  if (status === "flagged")
    return {
      kind: "flagged",
      text: `The position of ${name}, last at ${cell}, is in doubt.${robot.unseen ? " No robot moves meanwhile." : ""}`,
      advice: `Check its connection and its localisation, or ${withdraw}`,
    };
  if (status === "lost")
    return {
      kind: "lost",
      text: `${name} is lost at ${cell}: ${robot.lostWhy}. The others go on without it, and keep off its cells.`,
      advice: "It rejoins when it reports from the centre of a cell",
    };
  if (robot.idle && (state.barriers[robot.cell]! & Barrier.keepOut) !== 0)
    return {
      kind: "zone",
      text: `${name} stands in a keep-out zone, at ${cell}.`,
      advice: "hfleet lift ZONE lets it work again",
    };
  return undefined;
}
