import { type Entry, MissionEvent } from "../../libs/mission/events/index.ts";

export const EVENT_TYPES = MissionEvent.members.map(({ fields }) => fields.type.literals[0]);

/** What the floor missions of a logic's fixture must show between them. */
export const FLOOR_KINDS = [
  ...EVENT_TYPES.filter((type) => type !== "HoleDetected" && type !== "HoleCleared"),
  ...["hilbert", "fast"].map((strategy) => `MissionCreated ${strategy}`),
  ...["RobotGaveWay aside", "RobotGaveWay round", "RobotHalted on a leg", "RobotArrived retraced"],
];

/** Each event's type, and its type with the reason or the form that it has. */
export const kindsIn = (entries: readonly Entry[]): string[] =>
  entries.flatMap(({ event }) => {
    const { type, strategy, how, reason, why, cell, retraced } = event as Record<string, unknown>;
    const form =
      (strategy ?? how ?? reason) ||
      (/^(Route|WorkHandedOver|RobotFlagged)/.test(event.type) && why) ||
      (type === "RobotHalted" && cell && "on a leg") ||
      (retraced !== undefined && "retraced");
    return form ? [event.type, `${type} ${form}`] : [event.type];
  });
