import { readFileSync } from "node:fs";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { type JetStreamManager, jetstreamManager } from "@nats-io/jetstream";
import {
  type Authenticator,
  connect,
  type ConnectionOptions,
  credsAuthenticator,
  type NatsConnection,
} from "@nats-io/transport-node";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as Runtime from "effect/Runtime";
import * as Schedule from "effect/Schedule";
import type * as Scope from "effect/Scope";
import { InputError } from "../../core/input-error/index.ts";
import { tryBroker, BusError, reasonOf } from "./errors.ts";

export interface BusSettings {
  /** One address, or a cluster's with commas between them. An address may carry `user:password@`. */
  readonly url: string;
  readonly user?: string | undefined;
  readonly password?: string | undefined;
  readonly credsFile?: string | undefined;
  readonly tlsCaFile?: string | undefined;
  readonly tlsCertFile?: string | undefined;
  readonly tlsKeyFile?: string | undefined;
  /** How many nodes of a cluster keep each new stream. Default 3, and 1 on a broker that is no cluster. */
  readonly replicas?: number | undefined;
  /** Shown in the broker's monitoring. */
  readonly name?: string | undefined;
  /** Keep trying when the broker is not there at first, as a long-running service should. */
  readonly waitForBroker?: boolean | undefined;
}

export interface BusConnection {
  readonly nats: NatsConnection;
  readonly jetstream: JetStreamManager;
  readonly replicas: number;
  /** False between losing the broker and finding it again. What is published meanwhile is lost. */
  readonly online: boolean;
  /** Calls back whenever `online` changes. Returns what ends that. */
  watch(onChange: () => void): () => void;
}

export class Bus extends Context.Tag("hfleet/Bus")<Bus, BusConnection>() {}

export const busLayer = (settings: BusSettings): Layer.Layer<Bus, BusError | InputError> =>
  Layer.scoped(Bus, connectBus(settings));

/** Once connected, it reconnects for ever. */
export function connectBus(settings: BusSettings): Effect.Effect<BusConnection, BusError | InputError, Scope.Scope> {
  return Effect.gen(function* () {
    const options = yield* Effect.try({ try: () => optionsOf(settings), catch: (error) => error as InputError });
    const nats = yield* Effect.acquireRelease(Effect.interruptible(connectTo(options, settings)), disconnect);
    const jetstream = yield* tryBroker("open JetStream", () => jetstreamManager(nats, { checkAPI: false }));
    const watchers = new Set<() => void>();
    const bus = {
      nats,
      jetstream,
      replicas: settings.replicas ?? (nats.info?.cluster ? 3 : 1),
      online: true,
      watch(onChange: () => void): () => void {
        watchers.add(onChange);
        return () => watchers.delete(onChange);
      },
    };
    const log = Runtime.runSync(yield* Effect.runtime());
    void (async () => {
      for await (const status of nats.status()) {
        if (status.type === "error") log(Effect.logWarning(`The broker reports: ${status.error.message}`));
        if (status.type !== "disconnect" && status.type !== "reconnect") continue;
        bus.online = status.type === "reconnect";
        log(bus.online ? Effect.logInfo("The broker is back") : Effect.logWarning("The broker is lost: reconnecting"));
        for (const onChange of [...watchers]) onChange();
      }
    })();
    return bus;
  });
}

function connectTo(options: ConnectionOptions, settings: BusSettings): Effect.Effect<NatsConnection, BusError> {
  const where = String(options.servers);
  const once = Effect.tryPromise({
    try: () => connect(options),
    catch: (error) => {
      const reason = reasonOf(error) || "connection refused";
      const advice = /auth/i.test(reason)
        ? "Check the credentials"
        : "Check the address, the TLS files, and that it runs";
      return new BusError({ message: `Cannot connect to the broker at ${where}: ${reason}. ${advice}.` });
    },
  });
  if (!settings.waitForBroker) return once;
  return once.pipe(
    Effect.tapError((error) => Effect.logWarning(error.message)),
    Effect.retry({
      schedule: Schedule.union(Schedule.exponential("100 millis"), Schedule.spaced("3 seconds")),
      while: (error) => !error.message.endsWith("credentials."),
    }),
  );
}

const disconnect = (nats: NatsConnection): Effect.Effect<void> =>
  Effect.tryPromise(() => nats.flush()).pipe(
    Effect.interruptible,
    Effect.timeout("500 millis"),
    Effect.ignore,
    Effect.andThen(Effect.promise(() => nats.close())),
  );

function optionsOf(settings: BusSettings): ConnectionOptions {
  const addresses = settings.url.split(",").map(addressOf);
  const login = addresses.find(({ username }) => username !== "");
  const text = (file: string | undefined): string | undefined => (file ? readSetting(file).toString() : undefined);
  const tls = {
    ca: text(settings.tlsCaFile),
    cert: text(settings.tlsCertFile),
    key: text(settings.tlsKeyFile),
    checkServerIdentity: identityCheck(addresses),
  };
  const wantsTls = tls.ca || tls.cert || tls.key || addresses.some(({ protocol }) => protocol === "tls:");
  return {
    servers: addresses.map(({ host }) => host),
    name: settings.name ?? "hfleet",
    ...(settings.credsFile
      ? { authenticator: authenticatorOf(settings.credsFile) }
      : {
          user: login ? unescaped(login.username) : settings.user,
          pass: login ? unescaped(login.password) : settings.password,
        }),
    ...(wantsTls ? { tls } : {}),
    timeout: 5000,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 200,
    ignoreAuthErrorAbort: true,
    pingInterval: 3000,
    maxPingOut: 3,
    noAsyncTraces: true,
  };
}

/**
 * For an IP address the client library gives no name, and Node would check the certificate against "localhost".
 * It does not say which address it used either, so the certificate may name any that was given.
 */
function identityCheck(addresses: readonly URL[]): (host: string, certificate: PeerCertificate) => Error | undefined {
  const names = addresses.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ""));
  return (_, certificate) => {
    const faults = names.map((name) => checkServerIdentity(name, certificate));
    return faults.includes(undefined) ? undefined : faults[0];
  };
}

function authenticatorOf(file: string): Authenticator {
  const authenticator = credsAuthenticator(readSetting(file));
  try {
    authenticator("nonce");
    return authenticator;
  } catch {
    const advice = "It needs a user's JWT and seed, as nsc writes them";
    throw new InputError({ source: file, problem: "it is not a NATS credentials file", advice });
  }
}

function addressOf(text: string): URL {
  const url = text.includes("://") ? text.trim() : `nats://${text.trim()}`;
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (address?.hostname && ["nats:", "tls:"].includes(address.protocol)) return address;
  const problem = `${JSON.stringify(text.replace(/[^/]*@/, ""))} is not a broker's address`;
  throw new InputError({ source: "--nats", problem, advice: "Write it as nats://HOST:PORT or tls://HOST:PORT" });
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function readSetting(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError({ source: file, problem: `it cannot be read (${(error as NodeJS.ErrnoException).code})` });
  }
}
