export { faultOf, hasBase, poseOf, wordingOf } from "./condition.ts";
export { decodeIncoming, type Incoming, INCOMING_TOPICS, type VehicleState } from "./incoming.ts";
export { Master } from "./master.ts";
export { MessageWriter, type Outgoing, textOf, topicOf, type Vehicle } from "./outgoing.ts";
