export { allDeciders, deciderOf } from "./services.ts";
export { DECIDING_SERVICES, type DecidingService } from "../../mission/state/index.ts";
