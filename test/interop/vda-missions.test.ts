import { afterEach, expect, test, vi } from "vitest";
import { centreOf, grid } from "../../libs/core/grid/index.ts";
import { LOGIN } from "./mosquitto.ts";
import { FAST, vdaRig, until } from "./vda-rig.ts";

const WORLD = grid`
  . . . . . . . .
  . . . . . . . .
  . . # . . . . .
  . . . . . # # .
  . . . . . . . .
  . . . # . . . .
  . . . # . . . .
  . . . . . . . .`;
const STARTS = [
  [0, 0],
  [0, 4],
  [4, 4],
  [7, 3],
];

afterEach(() => vi.unstubAllEnvs());

const allDrive = (vehicles) => until(() => vehicles.every(({ state }) => state.driving));

test("four vehicles complete a mission with a pause, a cancel and a disconnect", async () => {
  const site = await vdaRig(WORLD, STARTS);
  const { vehicles, json, events, actions } = site;
  const [cancelled, cutOff] = vehicles;
  await site.standing("serve", "--fleet", "fleet.yaml");
  expect(await json("doctor", "fleet.yaml", "--timeout", "60")).toMatchObject({
    ok: true,
    robots: STARTS.map((cell) => ({ cell })),
  });
  expect(site.sent.filter(({ body }) => body.actions?.[0].actionType !== "stateRequest")).toEqual([]);
  await json("start", "fleet.yaml");
  await allDrive(vehicles);

  await json("pause");
  await until(() => vehicles.every(({ state }) => state.paused && !state.driving));
  const positions = vehicles.map(({ position }) => position);
  const asked = actions(cancelled, "stateRequest").length;
  await until(() => actions(cancelled, "stateRequest").length >= asked + 6);
  expect(vehicles.map(({ position }) => position)).toEqual(positions);
  await json("resume");
  await allDrive(vehicles);

  const cell = site.baseEnd(cancelled);
  await json("keep-out", "spill", "--from", cell, "--to", cell);
  await until(() => actions(cancelled, "cancelOrder").length > 0);
  cancelled.setSpeed(0.2);
  await until(() => events("RobotHalted", "v1").length + events("RobotLocated", "v1").length > 0);
  await json("lift", "spill");

  await allDrive([cutOff]);
  const end = centreOf(site.area, site.baseEnd(cutOff).split(",").map(Number));
  cutOff.radio.cut();
  cutOff.setSpeed(FAST);
  await until(() => events("RobotFlagged", "v2").length > 0 && cutOff.state.nodeStates.length === 0);
  expect(cutOff.position).toEqual(end);
  cutOff.radio.mend();
  await until(() => events("RobotLocated", "v2").length > 0);

  await site.expectSoundEnd();
  expect(site.sent.some(({ body }) => body.orderUpdateId > 0 && body.nodes[0].sequenceId > 0)).toBe(true);
  expect(events("RobotLost").filter(({ robot }) => robot !== "v2")).toEqual([]);
});

test("an error, a reboot in a cancel, a repeated ONLINE and a killed bridge lose no vehicle for good", async () => {
  const site = await vdaRig(WORLD, STARTS);
  const { vehicles, json, events, actions } = site;
  const [failing, rebooted] = vehicles;
  await site.standing("serve");
  const startBridge = () => site.standing("service", "vda5050-bridge", "--fleet", "fleet.yaml");
  const bridge = await startBridge();
  await json("start", "fleet.yaml");
  await allDrive(vehicles);

  const error = { errorType: "liftJammed", errorLevel: "FATAL", errorReferences: [] };
  failing.controller.updateErrors(error, "add", true);
  await until(() => events("RobotLost", "v1").length > 0 && failing.state.nodeStates.length === 0);
  expect(events("RobotLost", "v1")[0]).toMatchObject({ why: expect.stringContaining("liftJammed"), halted: false });
  failing.controller.updateErrors(error, "remove", true);

  const cell = site.baseEnd(rebooted);
  rebooted.powerOff();
  await json("keep-out", "spill", "--from", cell, "--to", cell);
  await until(() => actions(rebooted, "cancelOrder").length > 1);
  await json("lift", "spill");
  await rebooted.boot(rebooted.position);
  await allDrive([rebooted]);

  // Subscribing again brings each retained ONLINE again.
  site.masterRadio.cut();
  await bridge.waitFor(/out of contact/);
  site.masterRadio.mend();
  await bridge.waitFor(/out of contact(?:[^]*?is in contact){4}[^]*$/);

  await allDrive(vehicles.slice(2));
  bridge.signalGroup("SIGKILL");
  await bridge.exited;
  const orderIds = vehicles.map(({ state }) => state.orderId);
  const second = await startBridge();
  // A bridge leaves a vehicle alone until that vehicle's next command has come, which takes up to a second.
  await until(() => vehicles.every(({ state }, index) => state.orderId !== orderIds[index] || !state.nodeStates[0]));

  await allDrive(vehicles.slice(2));
  const cancels = actions(vehicles[2], "cancelOrder").length;
  second.signalGroup("SIGTERM");
  const { code, stderr } = await second.exited;
  expect(code).toBe(0);
  const bases = () => vehicles.map(({ state }) => state.nodeStates);
  await expect.poll(bases, { timeout: 10_000, message: stderr }).toEqual([[], [], [], []]);
  await until(() => actions(vehicles[2], "cancelOrder").length > cancels);
  await startBridge();

  await site.expectSoundEnd();
  for (const { name } of vehicles) expect(events("RobotArrived", name).length, name).toBeGreaterThan(3);
});

test("a vehicle and two simulated robots share a mission, over TLS with a password", async () => {
  const simulated = STARTS.slice(1, 3).map((start, index) => ({ name: `s${index + 1}`, protocol: "simulated", start }));
  const site = await vdaRig(WORLD, STARTS.slice(0, 1), simulated);
  const { url, certificate, key } = site.broker.secure;
  const mqtt = { url, user: LOGIN.user, passwordVariable: "HALL_PASSWORD", ca: certificate, certificate, key };
  async function diagnosis(settings: object, { password = LOGIN.password, timeout = "60" } = {}) {
    vi.stubEnv("HALL_PASSWORD", password);
    site.write(site.fleetWith({ mqtt, ...settings }));
    const { code, stdout } = await site.run("doctor", "fleet.yaml", "--timeout", timeout);
    expect(code, stdout).toBe(1);
    return stdout;
  }
  expect(await diagnosis({}, { password: "wrong" })).toMatch(/not authorized/i);
  expect(await diagnosis({ mqtt: { ...mqtt, ca: undefined } })).toMatch(/self.signed/);
  expect(await diagnosis({ serialNumber: "1" }, { timeout: "10" })).toContain(
    "No state came on uagv/v2/Müller & Söhne/1/state",
  );
  expect(await diagnosis({ version: "2.1", mapId: "yard" })).toMatch(/on map "hall"[^]*speaks version 2\.0\.0/);

  site.write(site.fleetWith({ mqtt }));
  site.vehicles[0].setSpeed(1);
  await site.standing("serve", "--fleet", "fleet.yaml");
  await site.json("start", "fleet.yaml", "--speed", "2");
  await site.expectSoundEnd();
  for (const name of ["v1", "s1", "s2"]) expect(site.events("RobotArrived", name).length, name).toBeGreaterThan(3);
});
