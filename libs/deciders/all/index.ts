export { allDeciders, deciderOf } from "./services.ts";
