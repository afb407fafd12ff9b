import type { NatsConnection } from "@nats-io/transport-node";
import type { HostedMission } from "../../libs/nats/service-host/index.ts";
import { hasLiveRun } from "../../libs/nats/simulator-worlds/index.ts";
import { Stage } from "./stage.ts";

const ASK_AGAIN_MS = 2000;

/** A stage that plays only while no `run` or `resume` plays the mission: two would each move the robots their own way. */
export class Understudy {
  readonly #robots = new Set<string>();
  readonly #asking: NodeJS.Timeout;
  #stage: Stage | undefined;
  #closed = false;

  constructor(nats: NatsConnection, mission: string, log: HostedMission["log"]) {
    const ask = async (): Promise<void> => {
      if (await hasLiveRun(nats, mission)) return this.#leave();
      if (this.#closed || this.#stage !== undefined || nats.isClosed() || nats.isDraining()) return;
      this.#stage = new Stage(nats, mission, log);
      for (const robot of this.#robots) this.#stage.expect(robot);
    };
    this.#asking = setInterval(() => void ask(), ASK_AGAIN_MS);
    void ask();
  }

  expect(robot: string): void {
    this.#robots.add(robot);
    this.#stage?.expect(robot);
  }

  async restore(replicas: number): Promise<void> {
    await this.#stage?.restore(replicas);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#asking);
    this.#leave();
  }

  #leave(): void {
    this.#stage?.close();
    this.#stage = undefined;
  }
}
