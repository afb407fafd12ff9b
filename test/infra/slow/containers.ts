import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, vi } from "vitest";
import { obtainNatsServer } from "../../../libs/nats/local-server/index.ts";
import { freePorts } from "../../support/ports.ts";
import { spawnProcess } from "../../support/process.ts";
import { tempFolder } from "../../support/temp-folder.ts";
import { PATIENTLY, ROOT } from "../shipped-broker.ts";
import { CLEAN_ENV } from "./image.ts";

const CARRIED_OUT = ["build", "image", "command", "environment", "volumes", "ports", "depends_on", "healthcheck"];
/** Only an engine can give these effect. */
const LEFT_OUT = ["init", "cap_drop", "security_opt", "restart", "user"];
const PORTS = ["4222", "4280", "8222", "9100"];

/** A folder of links to the image's files and to the service's own volumes, so that one which it lacks is missed. */
function rootOf(service, image, volumes) {
  const root = tempFolder();
  if (image !== undefined) {
    mkdirSync(join(root, image.workdir));
    for (const name of readdirSync(join(image.root, image.workdir)))
      symlinkSync(join(image.root, image.workdir, name), join(root, image.workdir, name));
  }
  for (const [source, target] of service.volumes.map((volume) => volume.split(":"))) {
    const path = source.startsWith(".") ? join(ROOT, "infra", source) : volumes[source];
    expect(existsSync(path), source).toBe(true);
    mkdirSync(dirname(join(root, target)), { recursive: true });
    rmSync(join(root, target), { force: true });
    symlinkSync(path, join(root, target));
  }
  return root;
}

/** Starts each service as a process once its `depends_on` is met, with its paths, host names and ports mapped. */
export async function up(services, built, volumes) {
  const names = Object.keys(services);
  const free = await freePorts(names.length * PORTS.length);
  const portOf = (name, port) => free[names.indexOf(name) * PORTS.length + PORTS.indexOf(port)];
  const natsFolder = dirname(await obtainNatsServer());
  const started = {};

  async function start(name) {
    const service = services[name];
    expect([...CARRIED_OUT, ...LEFT_OUT]).toEqual(expect.arrayContaining(Object.keys(service)));
    for (const [other, { condition }] of Object.entries(service.depends_on ?? {})) {
      const { healthy, exited } = await (started[other] ??= start(other));
      if (condition === "service_healthy") await healthy();
      else expect(await exited).toMatchObject({ code: 0 });
    }
    const image = service.build && built;
    const root = rootOf(service, image, volumes);
    const address = new RegExp(`(?:(${names.join("|")}):)?\\b(${PORTS.join("|")})\\b`, "g");
    const mapped = (text) =>
      text
        .replace(address, (_, host, port) => (host ? `127.0.0.1:${portOf(host, port)}` : portOf(name, port)))
        .replace("0.0.0.0", "127.0.0.1")
        .replace(/^\/(?!dev\/null)/, `${root}/`);
    const settings = Object.entries({ ...image?.env, ...service.environment });
    const env = { ...CLEAN_ENV, ...Object.fromEntries(settings.map(([key, value]) => [key, mapped(value)])) };
    env.PATH = image ? env.PATH.replace("$PATH", CLEAN_ENV.PATH) : `${natsFolder}:${env.PATH}`;
    const exec = (program, ...args) =>
      spawnProcess(program, args.map(mapped), { cwd: join(root, image?.workdir ?? ""), env });

    const running = exec(...(image?.entrypoint ?? []), ...service.command);
    const check = async () => (await exec(...service.healthcheck.test.slice(1)).exited).code === 0;
    const died = () => running.exited.then(({ stderr }) => Promise.reject(new Error(`${name} ended:\n${stderr}`)));
    let health;
    const healthy = () => (health ??= Promise.race([vi.waitUntil(check, { ...PATIENTLY, interval: 1000 }), died()]));
    return { ...running, exec, check, healthy, portOf: (port) => portOf(name, port) };
  }

  return Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, await (started[name] ??= start(name))])),
  );
}
