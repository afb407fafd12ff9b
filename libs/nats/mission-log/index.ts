export { askBroker } from "./requests.ts";
export { type Clock, systemClock } from "./clock.ts";
export { Bus, type BusConnection, busLayer, type BusSettings, connectBus } from "./connection.ts";
export { BusError, MissionGone, OrderRefused, tryBroker } from "./errors.ts";
export type { FeedCore, FeedListener, SetAside } from "./feed-core.ts";
export { MissionFeed } from "./feed.ts";
export { followMission, missionState } from "./follow.ts";
export { logSubject, type MissionStream, newMissionId, NEWS_SUBJECT } from "./names.ts";
export { giveOrder, giveOrderThrough } from "./orders.ts";
export { addStream, restoreReplicas } from "./replicas.ts";
export {
  listMissions,
  listStreams,
  newestOf,
  pollStreams,
  openMission,
  readersOf,
  removeStream,
  restoreStream,
} from "./streams.ts";
