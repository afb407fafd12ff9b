import { join } from "node:path";
import { expect, test } from "vitest";
import { simulate } from "../../libs/api/index.ts";
import { runCli, tempFolder } from "../support/cli.ts";
import { hasReferee } from "../support/test-data.ts";
import { fixtureMap, floorReferee } from "./floor.ts";
import { readTrace, resultOf } from "./record.ts";

const ROOMS = fixtureMap("rooms");

test("a body passes the door that the grid shuts, and a stale grid mission does not stop it", async () => {
  const cwd = tempFolder();
  const hfleet = (...words) => runCli([...words, "--data", "data", "--json"], { cwd });
  const onGrid = await hfleet("simulate", ROOMS, "--cell", "0.5", "--start-at", "1,1");
  expect(onGrid.stderr).toMatch(/The grid loses 20.3 m², or 69% of the floor.*With --radius/);
  const { mission, covered } = resultOf(onGrid);
  expect(covered).toBe(36);

  const body = ["--radius", "0.17", "--tool", "0.25", "--start-at", "1,1", "--strategy", "fast"];
  const { floor } = resultOf(await hfleet("simulate", ROOMS, ...body, "--known", mission, "--path", "path.jsonl"));
  expect(floor.sweptM2).toBeGreaterThan(26);
  expect(readTrace(join(cwd, "path.jsonl"))[0]).toMatchObject({ robot: "r1", t: 0, x: expect.closeTo(1, 1) });
  if (!hasReferee) return;
  const { faults, share } = await floorReferee(ROOMS, join(cwd, "path.jsonl"), ...body.slice(0, 4), "--timed");
  expect([faults, share > 0.97]).toEqual([0, true]);
});

test("hfleet map says what a body cannot reach, and which would", async () => {
  const { floor } = resultOf(await runCli(["map", ROOMS, "--radius", "0.4", "--start-at", "1,1", "--json"]));
  expect(floor).toMatchObject({ notJoinedM2: 0, gaps: [{ x: expect.closeTo(4, 1), largestRadiusMetres: 0.325 }] });
  expect(floor.tooNarrowM2).toBeCloseTo(14, 0);
});

test("a start below zero is read as a place, and refused with one that would do", async () => {
  const { code, stderr } = await runCli(["simulate", ROOMS, "--radius", "0.17", "--start-at", "-1.5,2"]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/--start-at, robot r1: -1.5,2 is off the map.* 0.325,/)]);
});

test("aisles that lie askew are swept as straight ones are, through the library", async () => {
  const options = { radiusMetres: 0.17, robots: 1, strategy: "fast" };
  const straight = await simulate(fixtureMap("aisles0"), options);
  const askew = await simulate(fixtureMap("aisles30"), { ...options, path: true });
  expect(askew.floor.share).toBeGreaterThan(0.97);
  expect(askew.floor.sweptM2 + askew.floor.edgeM2).toBeGreaterThan(
    0.95 * (straight.floor.sweptM2 + straight.floor.edgeM2),
  );
  expect(askew.seconds).toBeLessThan(1.3 * straight.seconds);
  expect([straight.path, askew.path.at(-1).t]).toEqual([undefined, expect.closeTo(askew.seconds)]);
});

test("the library divides a world's holes, and takes a start in metres", async () => {
  const world = { width: 3, height: 2, holes: [[1, 1]] };
  const options = { cellMetres: 0.5, radiusMetres: 0.1, startsAt: [[0.75, 0.75]] };
  await expect(simulate(world, options)).rejects.toThrow("options.startsAt, robot r1: 0.75,0.75 is not on free floor");
});
