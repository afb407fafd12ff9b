import type { Entry } from "../../../libs/mission/events/index.ts";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import type { Sandbox } from "./sandbox.ts";

/** The entries of the sandbox's latest mission. */
export function* recorded(sandbox: Sandbox): Generator<Entry> {
  const reader = openReader(databaseIn(sandbox.folder));
  try {
    yield* reader.entries(reader.mission().id);
  } finally {
    reader.close();
  }
}

export const isMove = ({ event }: Entry): boolean => event.type === "RobotArrived" && event.step > 0;
