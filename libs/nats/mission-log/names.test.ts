import { expect, test } from "vitest";
import { isMissionId, newMissionId, parseStreamName, streamName } from "./names.ts";

test("a stream's name gives its mission and generation", () => {
  for (const mission of [newMissionId(), "a_2"]) {
    expect(isMissionId(mission)).toBe(true);
    expect(parseStreamName(streamName({ mission, generation: 12 }))).toEqual({ mission, generation: 12 });
  }
  expect(parseStreamName("ORDERS")).toBeUndefined();
});
