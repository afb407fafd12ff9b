import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import { Bus } from "../../../libs/nats/mission-log/index.ts";
import { host } from "../../../libs/nats/service-host/index.ts";
import type { OpenConsole } from "../../console/index.ts";
import { tell } from "../framework/streams.ts";
import { allServices } from "../hosting/all-services.ts";
import { connected, ownBroker } from "../hosting/broker.ts";
import { keptWorlds } from "./kept-worlds.ts";

/** Only then is somebody there to press Ctrl-C. */
export const isWatched = (): boolean => process.stdin.isTTY && process.stdout.isTTY && !process.env.CI;

/** After the demo: the same console, with the services up for any mission that is started in it. */
export const serveAfterDemo = (data: string, page: OpenConsole): Effect.Effect<never, unknown, Scope> =>
  Effect.gen(function* () {
    const { services } = yield* allServices(data);
    yield* host([...services, yield* keptWorlds(data), yield* page.connect({ startsMissions: true })]);
    tell(`\nReplay it, or start a mission of your own, at ${page.url}\nPress Ctrl-C to end.`);
    return yield* Effect.never;
  }).pipe(Effect.provideServiceEffect(Bus, Effect.flatMap(ownBroker({ data }), connected)));
