import { BrokerError, obtainNatsServer } from "../libs/nats/local-server/index.ts";

try {
  console.log(await obtainNatsServer({ onProgress: console.error }));
} catch (error) {
  if (!(error instanceof BrokerError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
