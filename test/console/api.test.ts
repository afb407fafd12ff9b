import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { runCli, tempFolder } from "../support/cli.ts";
import { paint, pgm } from "../support/map-files.ts";
import { floor, served } from "./served.ts";

const data = tempFolder();
const upload = (name, bytes) => ({ name, base64: Buffer.from(bytes).toString("base64") });
const yaml = (image) =>
  `image: ${image}\nresolution: 0.5\norigin: [1, 2, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`;
const image = pgm(paint(["##..", "##..", "....", "...."], { "#": [0], ".": [254] }));

let server, done;
beforeAll(async () => {
  server = await served(["serve", "--data", data, "--sync", "periodic"]);
  done = await server.start({ map: { rows: ["....", ".#..", "...."], cellMetres: 1 }, robots: 2, speed: "max" });
  await server.events(done);
});

test("the routes are those that were promised", async () => {
  const { paths } = (await server.send("openapi.json")).json;
  expect(
    Object.entries(paths).flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method} ${path}`)),
  ).toEqual([
    "get /api/session",
    "get /api/missions",
    "post /api/missions",
    "get /api/missions/{id}",
    "get /api/missions/{id}/events",
    "post /api/missions/{id}/orders",
    "post /api/missions/{id}/world",
    "get /api/missions/{id}/audit",
    "get /api/missions/{id}/exports/{format}",
    "post /api/orders",
    "post /api/maps",
  ]);
});

test("a mission is listed and audited, and its export is the command's", async () => {
  const { json: mission } = await server.send(`api/missions/${done}`);
  expect(mission).toMatchObject({ id: done, status: "completed" });
  expect((await server.send("api/missions")).json).toContainEqual(mission);
  expect(await server.events(done)).toContainEqual(expect.objectContaining({ type: "HoleDetected", cell: [1, 1] }));
  expect((await server.send(`api/missions/${done}/audit`)).json).toMatchObject({ ok: true, digest: mission.digest });
  const exported = await server.send(`api/missions/${done}/exports/csv`);
  expect(exported.headers["content-disposition"]).toBe(`attachment; filename="${done}.csv"`);
  const out = join(data, "out.csv");
  await runCli(["export", done, "--data", data, "--format", "csv", "--out", out]);
  expect(exported.text).toBe(readFileSync(out, "utf8"));
});

test("a floor mission takes sizes and starts in metres, and divides a coarse map into pixels", async () => {
  const map = { rows: ["...#", "...."], cellMetres: 0.5, origin: { x: 10, y: 0, yaw: 0 } };
  const refusal = async (more) => (await server.send("api/missions", { name: "shed", map, ...more })).json.message;
  expect(await refusal({ toolMetres: 0.3 })).toContain("Give radius too");
  expect(await refusal({ radiusMetres: 0.17, startsAt: [{ x: 10, y: 0.5 }] })).toContain("The nearest place");
  const sizes = { radiusMetres: 0.15, toolMetres: 0.4, marginMetres: 0.02, senseMetres: 3, topSpeed: 1, turnRate: 2 };
  const id = await server.start({ map, ...sizes, startsAt: [{ x: 10.52, y: 0.52 }], robotSpeeds: [{ topSpeed: 0.5 }] });
  expect((await server.send(`api/missions/${id}/world`, { type: "add", cell: [35, 15] })).json.message).toContain(
    "not on free floor",
  );
  await server.send(`api/missions/${id}/orders`, { type: "abort" });
  expect((await server.events(id))[0]).toMatchObject({
    area: { width: 40, height: 20, cellMetres: 0.05, origin: map.origin },
    floor: sizes,
    robots: [{ start: [10, 10], topSpeed: 0.5 }],
  });
});

test("a stream resumes after the event that is named", async () => {
  const firstId = async (query, headers) =>
    /^id: (\d+)/m.exec((await server.send(`api/missions/${done}/events${query}`, undefined, headers)).text)[1];
  expect(await firstId("?after=5")).toBe("6");
  expect(await firstId("?after=5", { "last-event-id": "9" })).toBe("10");
});

test("orders reach the log under their giver's name, and senseless ones are refused", async () => {
  const id = await server.start({ map: floor(16), robots: 2, speed: 1 });
  const robot = "r1";
  const order = (body) => server.send(`api/missions/${id}/orders`, { by: "kim", ...body });
  expect((await order({ type: "resume" })).json).toMatchObject({
    _tag: "Refused",
    message: expect.stringContaining("not paused"),
  });
  expect((await order({ type: "stop", robot: "nobody" })).status).toBe(422);
  expect((await order({ type: "keep-out", zone: "z", from: [0, 0], to: [99, 0] })).json.message).toContain(
    "outside the area",
  );
  for (const type of ["stop", "release", "withdraw"]) expect((await order({ type, robot })).status).toBe(200);
  for (const type of ["stop-all", "release-all"])
    expect((await server.send("api/orders", { type, by: "kim" })).json).toMatchObject({
      given: [{ mission: id }],
      failed: [],
    });
  await order({ type: "abort" });
  expect((await server.events(id)).filter(({ by }) => by === "kim").map(({ type }) => type)).toEqual([
    ...["RobotStopped", "RobotReleased", "RobotWithdrawn"],
    ...["MissionPaused", "MissionResumed", "MissionAborted"],
  ]);
});

describe("an upload", () => {
  test("becomes a grid at the cell size that is asked for", async () => {
    const files = [upload("lab.yaml", yaml("lab.pgm")), upload("lab.pgm", image)];
    expect((await server.send("api/maps", { files, cellMetres: 1 })).json.map).toEqual({
      rows: ["#.", ".."],
      cellMetres: 1,
      origin: { x: 1, y: 2, yaw: 0 },
    });
  });

  test("cannot name a file on the server", async () => {
    const path = join(data, "lab.pgm");
    writeFileSync(path, image);
    const { status, json } = await server.send("api/maps", { files: [upload(join(data, "lab.yaml"), yaml(path))] });
    expect([status, json.message]).toEqual([
      422,
      expect.stringContaining("Give the image together with the YAML file"),
    ]);
  });

  test("over the limit is refused before it is read", async () => {
    expect((await server.send("api/maps", "", { "content-length": "99000000" })).status).toBe(413);
    expect((await server.send("api/maps", "{}", { "transfer-encoding": "chunked" })).status).toBe(413);
  });
});

test.each([
  ["api/missions", "{", 400, "not JSON"],
  ["api/missions", { name: "x", map: floor(2), robots: 0 }, 400, "robots: Expected a number between 1 and 1024"],
  ["api/missions", { name: "x", map: floor(2), robot: 2 }, 400, "robot: is unexpected"],
  ["api/missions", { name: "x", map: floor(2), robots: 5 }, 422, "Robots: 5 robots do not fit"],
  ["api/missions", { name: "x", map: { rows: ["..", "."], cellMetres: 1 } }, 422, "row 2"],
  ["api/missions", { name: "x", map: floor(1025) }, 422, "hfleet start"],
  ["api/missions/none/events", undefined, 404, 'no mission "none"'],
  ["api/missions/none/events?after=x", undefined, 400, "after"],
  ["api/missions/none/orders", { type: "pause" }, 422, "not live"],
  ["api/missions/none/orders", { type: "stop" }, 400, "robot: is missing"],
  ["package.json", undefined, 404, "No such route"],
])("a bad request names its cause (%#: %s)", async (path, body, status, cause) => {
  expect(await server.send(path, body)).toMatchObject({ status, json: { message: expect.stringContaining(cause) } });
});

test("another site's page can neither steer, nor read, nor frame it", async () => {
  const stop = { type: "stop-all" };
  expect((await server.send("api/orders", stop, { origin: "http://other.test" })).status).toBe(403);
  expect((await server.send("api/orders", stop, { "content-type": "text/plain" })).status).toBe(422);
  expect((await server.send("api/missions", undefined, { host: "other.test" })).status).toBe(403);
  expect((await server.send("")).headers["content-security-policy"]).toMatch(
    /default-src 'none'.*frame-ancestors 'none'/,
  );
});
