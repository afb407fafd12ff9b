import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { connect } from "@nats-io/transport-node";
import { expect, vi } from "vitest";
import { changeAccess, obtainNatsServer, servicesCredentials } from "../../libs/nats/local-server/index.ts";
import { cleanUp } from "../support/clean-up.ts";
import { freePorts } from "../support/ports.ts";
import { spawnProcess } from "../support/process.ts";
import { tempFolder } from "../support/temp-folder.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PATIENTLY = { timeout: 90_000, interval: 50 };

export async function connectAs(servers, credentials) {
  const nats = await connect({ servers, ...credentials, maxReconnectAttempts: -1, reconnectTimeWait: 100 });
  cleanUp(() => nats.close());
  return nats;
}

/** The shipped configurations, unchanged, beside a new users file with these robots. */
export async function shippedFiles(...robots) {
  const folder = tempFolder();
  for (const name of ["single.conf", "cluster.conf"]) cpSync(join(ROOT, "infra/nats", name), join(folder, name));
  const users = join(folder, "access/users.conf");
  let access = await changeAccess({ file: users }, {});
  for (const grant of robots) access = await changeAccess({ file: users }, { grant });
  return { folder, users, robots: access.robots, services: await servicesCredentials(users) };
}

export async function startServer(configuration, { flags = [], env = {} } = {}) {
  const args = ["--config", configuration, "--port", "-1", "--http_port", "-1", ...flags];
  const server = spawnProcess(await obtainNatsServer(), args, { env: { NATS_STORE: tempFolder(), ...env } });
  const [, address] = await server.waitFor(/Listening for client connections on (\S+)\s/);
  const [, monitor] = await server.waitFor(/Starting http monitor on (\S+)\s/);
  return { ...server, address, monitor };
}

export const startSingle = ({ folder }, ...flags) => startServer(join(folder, "single.conf"), { flags });

/** Three nodes. `start` brings a dead one back on its own files and ports. */
export async function startCluster({ folder }) {
  const ports = await freePorts(6);
  const password = `route${crypto.randomUUID()}`;
  const routes = ports.slice(3).map((port) => `nats://route:${password}@127.0.0.1:${port}`);
  const nodes = [0, 1, 2].map((index) => {
    const name = `node${index + 1}`;
    const env = {
      NATS_NODE: name,
      NATS_STORE: tempFolder(),
      NATS_ROUTE_LISTEN: `127.0.0.1:${ports[3 + index]}`,
      NATS_ROUTE_PASSWORD: password,
      NATS_ROUTES: `[${routes.join(",")}]`,
    };
    const flags = ["--port", String(ports[index])];
    const node = {
      name,
      start: async () => Object.assign(node, await startServer(join(folder, "cluster.conf"), { flags, env })),
      health: async () => (await fetch(`http://${node.monitor}/healthz`)).json(),
      healthy: () => vi.waitFor(async () => expect(await node.health()).toEqual({ status: "ok" }), PATIENTLY),
    };
    return node;
  });
  await Promise.all(nodes.map((node) => node.start()));
  await Promise.all(nodes.map((node) => node.healthy()));
  return nodes;
}
