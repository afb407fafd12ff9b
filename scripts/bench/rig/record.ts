import type { Entry } from "../../../libs/mission/events/index.ts";
import { databaseIn, openReader } from "../../../libs/storage/record/index.ts";
import type { Site } from "./site.ts";

/** The entries of the site's latest mission. */
export function* recorded(site: Site): Generator<Entry> {
  const reader = openReader(databaseIn(site.folder));
  try {
    yield* reader.entries(reader.mission().id);
  } finally {
    reader.close();
  }
}

export const isMove = ({ event }: Entry): boolean => event.type === "RobotArrived" && event.step > 0;
