export { allDeciders, deciderOf, DECIDING_SERVICES, type DecidingService } from "./services.ts";
