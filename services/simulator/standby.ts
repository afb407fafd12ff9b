import type { NatsConnection } from "@nats-io/transport-node";
import type { HostedMission } from "../../libs/nats/service-host/index.ts";
import { hasLiveRun } from "../../libs/nats/simulator-worlds/index.ts";
import { WorldHost } from "./world-host.ts";

const ASK_AGAIN_MS = 2000;

/** Hosts a world only while no `run` or `resume` does: two hosts would each move the robots their own way. */
export class StandbyHost {
  readonly #robots = new Set<string>();
  readonly #asking: NodeJS.Timeout;
  #host: WorldHost | undefined;
  #closed = false;

  constructor(nats: NatsConnection, mission: string, log: HostedMission["log"]) {
    const ask = async (): Promise<void> => {
      if (await hasLiveRun(nats, mission)) return this.#leave();
      if (this.#closed || this.#host !== undefined || nats.isClosed() || nats.isDraining()) return;
      this.#host = new WorldHost(nats, mission, log);
      for (const robot of this.#robots) this.#host.expect(robot);
    };
    this.#asking = setInterval(() => void ask(), ASK_AGAIN_MS);
    void ask();
  }

  expect(robot: string): void {
    this.#robots.add(robot);
    this.#host?.expect(robot);
  }

  async restore(replicas: number): Promise<void> {
    await this.#host?.restore(replicas);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#asking);
    this.#leave();
  }

  #leave(): void {
    this.#host?.close();
    this.#host = undefined;
  }
}
