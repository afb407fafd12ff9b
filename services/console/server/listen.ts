import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import * as Effect from "effect/Effect";
import { InputError } from "../../../libs/core/input-error/index.ts";

const DEFAULT_PORT = 4280;

/** Succeeds with the console's URL. When no port is asked for and the default is busy, any free one will do. */
export function listen(server: Server, address: string, port: number | undefined): Effect.Effect<string, InputError> {
  const on = (port: number): Effect.Effect<void, InputError> =>
    Effect.async((resume) => {
      const fail = ({ code }: NodeJS.ErrnoException): void => {
        const [problem, advice] =
          code === "EADDRINUSE"
            ? ["another program listens there", "Give the console another --port"]
            : [`the console cannot listen there (${code})`, "Check --address and --port"];
        resume(Effect.fail(new InputError({ source: `${address}:${port}`, problem, advice })));
      };
      server.once("error", fail).listen(port, address, () => resume(Effect.void));
    });
  const host = address === "0.0.0.0" || address === "::" ? "localhost" : address.replace(/.*:.*/, "[$&]");
  return Effect.map(
    port === undefined ? Effect.orElse(on(DEFAULT_PORT), () => on(0)) : on(port),
    () => `http://${host}:${(server.address() as AddressInfo).port}/`,
  );
}
