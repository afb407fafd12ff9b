import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import type { Service } from "../../../libs/nats/service-host/index.ts";
import { type Fleet, readFleet } from "../../../libs/storage/fleet-file/index.ts";
import { type Bridge, bridgeFor, type BridgeName, BRIDGES, bridgesOf } from "./bridges.ts";
import { announce, bridgeOf } from "./presence.ts";

type Bridging = Effect.Effect<Service[], unknown, Bus | Scope>;

/** Every bridge that the file's robots need. A bad file is refused here, before anything is started. */
export async function allBridges(source: string): Promise<Bridging> {
  const fleet = await readFleet(source);
  const started = await Promise.all(bridgesOf(fleet).map((name) => prepareBridge(name, fleet)));
  return Effect.map(Effect.all(started), (services) => services.flatMap((service) => service ?? []));
}

export async function oneBridge(name: BridgeName, source: string | undefined): ReturnType<typeof prepareBridge> {
  if (source === undefined)
    throw new InputError({ source: "--fleet", problem: `the ${name} needs a fleet file`, advice: "Give its path" });
  const fleet = await readFleet(source);
  if (!bridgesOf(fleet).includes(name))
    throw fleet.refuse(["robots"], `none has the protocol ${BRIDGES[name].protocols.join(" or ")}`);
  return prepareBridge(name, fleet);
}

async function prepareBridge(
  name: BridgeName,
  fleet: Fleet,
): Promise<Effect.Effect<Service | void, unknown, Bus | Scope>> {
  const { bridge }: Bridge = await BRIDGES[name].load();
  const robots = fleet.robots.filter(({ protocol }) => bridgeFor(protocol) === name);
  return Effect.gen(function* () {
    const { nats } = yield* Bus;
    const found = yield* Effect.promise(() => Promise.all(robots.map((robot) => bridgeOf(nats, fleet, robot))));
    const taken = robots.find((_, index) => found[index] !== "none");
    if (taken !== undefined) {
      const problem = `another bridge on this broker drives ${quoted(taken.name)} already`;
      return yield* Effect.fail(fleet.refuse(["robots", fleet.robots.indexOf(taken)], problem, "Stop that one first"));
    }
    for (const robot of robots) yield* announce(nats, fleet, robot);
    return yield* bridge(fleet);
  });
}
