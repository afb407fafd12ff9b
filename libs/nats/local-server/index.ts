export { changeAccess } from "./access.ts";
export { BrokerError } from "./broker-error.ts";
export type { BrokerUser, Credentials } from "./configuration.ts";
export { findBroker, type BrokerAddress } from "./find.ts";
export { obtainNatsServer } from "./obtain.ts";
export { scopedBroker } from "./scoped.ts";
export { startBroker, type Broker, type BrokerOptions } from "./start.ts";
export { servicesCredentials } from "./users-file.ts";
