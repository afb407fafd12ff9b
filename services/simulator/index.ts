export {
  askSimulator,
  giveWorld,
  Noise,
  type SimulatorRequest,
  type World,
} from "../../libs/nats/simulator-worlds/index.ts";
export { simulator, simulatorOfRun } from "./service.ts";
