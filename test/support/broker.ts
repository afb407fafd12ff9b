import { connect, type NatsConnection } from "@nats-io/transport-node";
import { startBroker, type Broker, type BrokerOptions, type Credentials } from "../../libs/nats/local-server/index.ts";
import { cleanUp } from "./clean-up.ts";
import { tempFolder } from "./temp-folder.ts";

export interface TestBroker extends Broker {
  /** Pass it to `testBroker` again to restart the broker. */
  readonly dataDir: string;
  /** For `--nats`. */
  readonly urlWithCredentials: string;
  /** The connection is closed when the test ends. */
  readonly connect: (credentials?: Credentials) => Promise<NatsConnection>;
}

/** A real nats-server, stopped when the test ends. */
export async function testBroker(options: Partial<BrokerOptions> = {}): Promise<TestBroker> {
  const dataDir = options.dataDir ?? tempFolder();
  const broker = await startBroker({ ...options, dataDir });
  cleanUp(broker.stop);
  return {
    ...broker,
    dataDir,
    urlWithCredentials: broker.url.replace("//", `//${broker.credentials.user}:${broker.credentials.pass}@`),
    connect: async (credentials = broker.credentials) => {
      const connection = await connect({ servers: broker.url, user: credentials.user, pass: credentials.pass });
      cleanUp(() => connection.close());
      return connection;
    },
  };
}
