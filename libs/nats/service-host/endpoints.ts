import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { InputError } from "../../core/input-error/index.ts";
import type { Host } from "./host.ts";

export interface EndpointOptions {
  /** 0 takes any free port. */
  readonly port: number;
  /** Default 127.0.0.1. */
  readonly address?: string | undefined;
}

/**
 * Serves `/healthz`, `/readyz` and `/metrics` until the scope closes, and succeeds with the port.
 * `current` is undefined while the process is still connecting to the broker.
 */
export function serveEndpoints(
  options: EndpointOptions,
  current: () => Host | undefined,
): Effect.Effect<number, InputError, Scope.Scope> {
  return Effect.gen(function* () {
    const { metricsOf } = yield* Effect.promise(() => import("./metrics.ts"));
    const metrics = metricsOf(current);
    const answer = async (path: string | undefined): Promise<[status: number, type: string, body: string]> => {
      if (path === "/metrics") return [200, metrics.contentType, await metrics.text()];
      if (path === "/healthz") return [200, JSON_TYPE, JSON.stringify({ healthy: true })];
      if (path !== "/readyz") return [404, JSON_TYPE, JSON.stringify({ paths: ["/healthz", "/readyz", "/metrics"] })];
      const troubles = current()?.troubles() ?? ["The broker has not been reached yet."];
      return [troubles.length > 0 ? 503 : 200, JSON_TYPE, JSON.stringify({ ready: troubles.length === 0, troubles })];
    };
    const server = createServer((request, response) => {
      answer(request.url?.split("?")[0]).then(
        ([status, type, body]) => response.writeHead(status, { "content-type": type }).end(body),
        () => response.writeHead(500).end(),
      );
    });
    yield* Effect.acquireRelease(listen(server, options), () =>
      Effect.sync(() => server.close().closeAllConnections()),
    );
    return (server.address() as AddressInfo).port;
  });
}

const JSON_TYPE = "application/json";

const listen = (server: Server, { port, address = "127.0.0.1" }: EndpointOptions): Effect.Effect<void, InputError> =>
  Effect.async((resume) => {
    server.on("error", ({ code }: NodeJS.ErrnoException) => {
      const problem = `the health endpoints cannot listen there (${code})`;
      resume(Effect.fail(new InputError({ source: `${address}:${port}`, problem, advice: "Choose another port" })));
    });
    server.listen(port, address, () => resume(Effect.void));
  });
