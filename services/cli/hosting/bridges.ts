import type { Effect } from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { Bus } from "../../../libs/nats/mission-log/index.ts";
import type { Service } from "../../../libs/nats/service-host/index.ts";
import type { Fleet, Probe, Protocol } from "../../../libs/storage/fleet-file/index.ts";

/** What a bridge's `index.ts` exports. Both are given the whole fleet, and pick their own robots. */
export interface Bridge {
  /** Drives the robots until the scope closes. It does not wait for them to be reachable. */
  readonly bridge: (fleet: Fleet) => Effect<Service | void, unknown, Bus | Scope>;
  readonly probe: Probe;
}

interface Listing {
  readonly protocols: readonly Protocol[];
  readonly load: () => Promise<Bridge>;
}

/** By service name. A bridge is loaded only for a fleet that has its robots. */
export const BRIDGES = {
  "ros-bridge": { protocols: ["ros1", "rosbridge"], load: () => import("../../ros-bridge/index.ts") },
  "vda5050-bridge": { protocols: ["vda5050"], load: () => import("../../vda5050-bridge/index.ts") },
} satisfies Record<string, Listing>;

export type BridgeName = keyof typeof BRIDGES;

export const BRIDGE_NAMES = Object.keys(BRIDGES) as BridgeName[];

export const bridgeFor = (protocol: Protocol): BridgeName | undefined =>
  BRIDGE_NAMES.find((name) => (BRIDGES[name] as Listing).protocols.includes(protocol));

export const bridgesOf = ({ robots }: Fleet): BridgeName[] =>
  BRIDGE_NAMES.filter((name) => robots.some(({ protocol }) => bridgeFor(protocol) === name));
