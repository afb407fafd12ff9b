import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { InputError } from "../../libs/core/input-error/index.ts";
import { decodeIncoming, topicOf } from "../../libs/robots/vda5050/index.ts";
import { readFleet } from "../../libs/storage/fleet-file/index.ts";
import { tempFolder } from "../../test/support/temp-folder.ts";
import { mqttSettingsOf, vehicleOf } from "./settings.ts";

const KEYS = { version: "2.0", manufacturer: "Acme", serialNumber: "007", mqtt: "{url: 'mqtt://127.0.0.1'}" };

async function settingsOf(...robots: object[]) {
  const file = join(tempFolder(), "fleet.yaml");
  const lines = robots.flatMap((keys, index) => [
    `  - name: v${index}`,
    ...Object.entries({ protocol: "vda5050", radius: 0.3, mapId: 1, ...KEYS, ...keys }).map(
      ([k, v]) => `    ${k}: ${v}`,
    ),
  ]);
  writeFileSync(file, ["area: {width: 4, height: 4}", "cell: 1", "obstacles: none", "robots:", ...lines].join("\n"));
  const fleet = await readFleet(file);
  return { vehicle: vehicleOf(fleet.robots[0]), access: mqttSettingsOf(fleet, fleet.robots[0], { SECRET: "s3cret" }) };
}

it.each([
  ["2.0", "2.0"],
  ["2.1", "2.1"],
  ["2.1.0", "2.1"],
])("keeps what looks like a number as text, in version %s", async (written, version) => {
  const { vehicle } = await settingsOf({ version: written, manufacturer: "1e3" });
  expect(vehicle).toMatchObject({ version, mapId: "1" });
  expect(topicOf(vehicle, "order")).toBe("uagv/v2/1e3/007/order");
});

it("takes the password from the environment", async () => {
  const { access } = await settingsOf({ mqtt: "{url: 'mqtts://127.0.0.1', user: me, passwordVariable: SECRET}" });
  expect(access).toMatchObject({ username: "me", password: "s3cret" });
});

it.each([
  ...["a/b", "+", "#", "$SYS", "a\\0b", "a\\ud800", ""].map((text) => [{ serialNumber: `"${text}"` }, /MQTT topic/]),
  [{ manufacturer: "Acme/+" }, /manufacturer.*MQTT topic/],
  [{ version: "1.1" }, /2\.0 or 2\.1/],
  [{ mqtt: "{url: 'http://127.0.0.1'}" }, /mqtt:\/\//],
  [{ mqtt: "{url: 'mqtt://127.0.0.1:99999'}" }, /host or port/],
  [{ mqtt: "{url: 'mqtt://me:s3cret@127.0.0.1'}" }, /^(?!.*s3cret).*holds credentials/],
  [{ mqtt: "{url: 'mqtt://127.0.0.1', user: me, passwordVariable: UNSET}" }, /line 12.*has no UNSET/],
  [{ mqtt: "{url: 'mqtt://127.0.0.1', ca: ca.pem}" }, /not encrypted/],
  [{ mqtt: "{url: 'mqtts://127.0.0.1', ca: ca.pem}" }, /ca\.pem cannot be read/],
  [{ mqtt: "{url: 'mqtts://127.0.0.1', ca: fleet.yaml}" }, /not in PEM/],
  [{ mqtt: "{url: 'mqtts://127.0.0.1', key: key.pem}" }, /both "certificate" and "key"/],
])("refuses %j", async (keys, why) => {
  const error = await settingsOf(keys).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(why);
});

it("refuses one vehicle under two names", async () => {
  await expect(settingsOf({}, {})).rejects.toThrow(/serialNumber.*"v0" has it already/);
});

it("says why a vehicle's message cannot be read", () => {
  expect(decodeIncoming("state", "{")).toBe("it is not JSON");
  expect(decodeIncoming("state", "null")).toMatch(/^message: /);
  expect(decodeIncoming("state", '{"orderId":7}')).toMatch(/^orderId: /);
});
