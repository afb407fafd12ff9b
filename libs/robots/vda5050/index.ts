export { faultOf, hasBase, poseOf, wordingOf } from "./condition.ts";
export { decodeIncoming, type Incoming, INCOMING_TOPICS, type State } from "./incoming.ts";
export { Master } from "./master.ts";
export { Outbox, type Outgoing, textOf, topicOf, type Vehicle } from "./outgoing.ts";
