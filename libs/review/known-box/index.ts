export { type Box, boxRound, knownBox } from "./known-box.ts";
