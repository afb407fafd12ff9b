import type { InputError } from "../../../core/input-error/index.ts";

export type KeyPath = readonly (string | number)[];

export type Refuse = (path: KeyPath, problem: string, advice?: string) => InputError;

/** What the fleet file knows of one protocol, beyond its schema. */
export interface Rules<Robot> {
  /** Whether the robot has a sensor for obstacles. One that has none needs the file's `obstacles`. */
  senses(robot: Robot): boolean;
  /** It reports no pose before a mission, so the file must say where it starts. */
  readonly needsStart?: true;
  /** It can follow a floor mission's routes, and report its scans. */
  readonly drivesFloors?: true;
  /** What no two robots may share, such as the topic that drives them, with the key that sets it. */
  claims?(robot: Robot): readonly { readonly key: KeyPath; readonly value: string }[];
  /** Throws for what the schema cannot see. Paths begin at the robot. */
  check?(robot: Robot, refuse: Refuse): void;
}
