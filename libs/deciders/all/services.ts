import { type Decider, DECIDING_SERVICES, type DecidingService, type Robot } from "../../mission/state/index.ts";
import { coordinatorDecider } from "../coordinator/index.ts";
import { dispatchDecider } from "../dispatch/index.ts";
import { registryDecider } from "../obstacle-registry/index.ts";
import { plannerDecider, type PositionOf } from "../planner/index.ts";

/** A fresh decider for one mission. `hosts` picks the robots that a planner answers for, and `positionOf` spares it work. */
export function deciderOf(
  service: DecidingService,
  hosts: (robot: Robot) => boolean = () => true,
  positionOf?: PositionOf,
): Decider {
  switch (service) {
    case "obstacle-registry":
      return registryDecider();
    case "planner":
      return plannerDecider(hosts, positionOf);
    case "dispatch":
      return dispatchDecider();
    case "coordinator":
      return coordinatorDecider();
  }
}

export const allDeciders = (): Decider[] => DECIDING_SERVICES.map((service) => deciderOf(service));
