import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createSecureContext } from "node:tls";
import type { Vehicle } from "../../libs/robots/vda5050/index.ts";
import type { Fleet, Vda5050Robot } from "../../libs/storage/fleet-file/index.ts";

export interface MqttSettings {
  readonly url: string;
  readonly username?: string | undefined;
  readonly password?: string | undefined;
  readonly ca?: Buffer | undefined;
  readonly cert?: Buffer | undefined;
  readonly key?: Buffer | undefined;
}

export const vehicleOf = (robot: Vda5050Robot): Vehicle => ({
  ...robot,
  version: robot.version.startsWith("2.1") ? "2.1" : "2.0",
});

/** Gathers the secrets that the fleet file only names. Throws `InputError`. */
export function mqttSettingsOf(fleet: Fleet, robot: Vda5050Robot, environment: NodeJS.ProcessEnv): MqttSettings {
  const { url, user: username, passwordVariable } = robot.mqtt;
  const path = ["robots", fleet.robots.indexOf(robot), "mqtt"];
  const password = passwordVariable && environment[passwordVariable];
  if (passwordVariable && !password)
    throw fleet.refuse(
      [...path, "passwordVariable"],
      `the environment has no ${passwordVariable}`,
      "Set it to the MQTT password",
    );
  const read = (key: "ca" | "certificate" | "key"): Buffer | undefined => {
    const written = robot.mqtt[key];
    if (written === undefined) return undefined;
    const file = resolve(dirname(fleet.source), written);
    let bytes: Buffer;
    try {
      bytes = readFileSync(file);
    } catch (error) {
      const problem = `${file} cannot be read (${(error as NodeJS.ErrnoException).code})`;
      throw fleet.refuse([...path, key], problem, "Give its path from the fleet file's folder");
    }
    if (!bytes.includes("-----BEGIN ")) throw fleet.refuse([...path, key], `${file} is not in PEM format`);
    return bytes;
  };
  const tls = { ca: read("ca"), cert: read("certificate"), key: read("key") };
  try {
    if (tls.cert) createSecureContext(tls);
  } catch (error) {
    throw fleet.refuse(path, `its certificate and key cannot be used: ${(error as Error).message}`);
  }
  return { url, username, password, ...tls };
}
