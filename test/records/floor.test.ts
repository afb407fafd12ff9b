import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { recordedFloor } from "../support/exported-records.ts";
import { box } from "../support/floors.ts";

test("explain, replay and diff speak of a floor in metres", async () => {
  const { folder, data } = recordedFloor({ yaw: 0 });
  recordedFloor({ id: "m2", data, yaw: 0, shapes: [box([0.9, 0], [1.1, 0.6]), box([1.5, 1.1], [1.7, 1.2])] });
  const words = ["explain m1 --place 0.45,1.25 --json", "explain --place -3,1", "replay m1 --at 10", "diff m1 m2"];
  const [inside, outside, replay, diff] = await Promise.all(
    words.map((line) => runCli(line.split(" "), { cwd: folder })),
  );
  expect(JSON.parse(inside.stdout)).toMatchObject({
    place: { x: 0.45, y: 1.25 },
    cell: [6, 14],
    summary: expect.stringContaining("(0.45, 1.25) m was swept by r1 at"),
  });
  expect(outside).toMatchObject({ code: 2, stderr: expect.stringContaining("(-3, 1) m is not in the area") });
  expect(replay.stdout).toMatch(/:: swept[^]*Swept [\d.]+ m²[^]*r1 +\([\d.]+, [\d.]+\) m +active/);
  expect(diff.stdout).toMatch(
    /\+\+[^]*m² that both saw:\n1 obstacle appeared:\n {2}0.2×0.1 m at \(1.60, 1.15\) m\n0 obstacles vanished/,
  );
});
