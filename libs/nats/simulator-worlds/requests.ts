import type { NatsConnection } from "@nats-io/transport-node";
import { InputError } from "../../core/input-error/index.ts";
import { tokenOf } from "../../robots/link/index.ts";
import type { SimulatorRequest } from "./world.ts";

export const requestSubject = (mission: string): string => `hfleet.simulator.${tokenOf(mission)}`;

export interface Answer {
  readonly refused?: string | undefined;
}

/** Changes a running simulation. Throws an `InputError` when the simulator refuses, or when none has that mission. */
export async function askSimulator(nats: NatsConnection, mission: string, request: SimulatorRequest): Promise<void> {
  const { refused } = await nats.request(requestSubject(mission), JSON.stringify(request), { timeout: 10_000 }).then(
    (reply) => reply.json<Answer>(),
    (): Answer => ({ refused: "no simulator answers for it" }),
  );
  if (refused !== undefined) throw new InputError({ source: `mission ${mission}`, problem: refused });
}
