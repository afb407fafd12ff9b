import { randomUUID } from "node:crypto";
import { setImmediate, setTimeout } from "node:timers/promises";
import { type NatsConnection, RequestError } from "@nats-io/transport-node";
import { type Command, commandSubject } from "../../robots/link/index.ts";

/** The simulator stops listening a moment after its mission ends. */
const RECHECK_MS = 500;

/** By the rules of the robot link, a robot ignores the end of a mission that is not its own. */
const HARMLESS_COMMAND: Command = {
  mission: "none",
  number: 0,
  mode: "end",
  step: 0,
  route: [{ cell: [0, 0], x: 0, y: 0 }],
  grid: { cellMetres: 1, yaw: 0 },
  cutCorners: false,
};

/**
 * The names under which something listens for commands. A real robot would obey those of a simulated one of the same name.
 * It gives none while a client listens to every robot's subject, since the broker cannot tell that from a robot.
 */
export async function listenersAmong(nats: NatsConnection, names: readonly string[]): Promise<string[]> {
  const nobody = randomUUID();
  const heard = await withSubscribers(nats, names);
  if (heard.length === 0) return [];
  await setTimeout(RECHECK_MS);
  const still = await withSubscribers(nats, [...heard, nobody]);
  return still.includes(nobody) ? [] : still;
}

/** The broker itself answers a request that nobody hears, and does so before it answers the flush. */
async function withSubscribers(nats: NatsConnection, names: readonly string[]): Promise<string[]> {
  const heard = new Set(names);
  for (const name of names)
    nats
      .request(commandSubject(name), JSON.stringify(HARMLESS_COMMAND), { timeout: 10_000 })
      .catch((error: unknown) => {
        if (error instanceof RequestError && error.isNoResponders()) heard.delete(name);
      });
  await nats.flush();
  await setImmediate();
  return [...heard];
}
