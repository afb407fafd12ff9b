import { createServer } from "node:http";
import * as Effect from "effect/Effect";
import type { Scope } from "effect/Scope";
import type { Bus } from "../../libs/nats/mission-log/index.ts";
import type { Service } from "../../libs/nats/service-host/index.ts";
import { databaseIn } from "../../libs/storage/record/index.ts";
import { JobRunner } from "./jobs/runner.ts";
import { AccessControl, type AccessSettings } from "./server/access.ts";
import { builtFile } from "./server/built.ts";
import { EventStreams } from "./server/event-streams.ts";
import { FleetControl } from "./server/fleet-control.ts";
import { apiListener } from "./server/handlers.ts";
import { listen } from "./server/listen.ts";
import { Records } from "./server/records.ts";
import { requestListener } from "./server/request-listener.ts";

export interface ConsoleSettings extends Partial<AccessSettings> {
  readonly data: string;
  /** No broker is to come, so its absence is not an error. */
  readonly recordsOnly?: boolean;
  /** 0 takes any free port. */
  readonly port?: number | undefined;
}

export interface OpenConsole {
  readonly url: string;
  /** Lets the console give orders until the scope closes. The service is for the process's `host`. */
  connect(options: { readonly startsMissions: boolean }): Effect.Effect<Service, never, Bus | Scope>;
}

/** A client that takes nothing for so long is dropped. The longest audit must fit in it. */
const IDLE_MS = 15 * 60_000;

/** Serves the page and the API on a data folder's record, with or without a broker, until the scope closes. */
export const openConsole = (settings: ConsoleSettings): Effect.Effect<OpenConsole, Error, Scope> =>
  Effect.gen(function* () {
    const { address = "127.0.0.1" } = settings;
    const access = yield* attempt(() => new AccessControl({ ...settings, address }));
    const jobs = yield* attempt(() => new JobRunner(builtFile("console-job.js")));
    const records = new Records(databaseIn(settings.data));
    const control = new FleetControl(settings.recordsOnly ?? false);
    const streams = new EventStreams(records, () => control.hosted.size > 0);
    const api = yield* apiListener({ access, records, streams, control, jobs });
    const server = yield* attempt(() => createServer(requestListener(access, api)).setTimeout(IDLE_MS));
    const url = yield* Effect.acquireRelease(listen(server, address, settings.port), () =>
      Effect.promise(async () => {
        await streams.finish();
        server.close().closeAllConnections();
        records.close();
      }),
    );
    return { url, connect: ({ startsMissions }) => control.connect(startsMissions) };
  });

const attempt = <Value>(make: () => Value): Effect.Effect<Value, Error> =>
  Effect.try({ try: make, catch: (error) => error as Error });
