import * as Effect from "effect/Effect";
import * as Schedule from "effect/Schedule";
import type { Scope } from "effect/Scope";
import { InputError } from "../../../libs/core/input-error/index.ts";
import {
  type BrokerAddress,
  BrokerError,
  type BrokerOptions,
  findBroker,
  scopedBroker,
  servicesCredentials,
} from "../../../libs/nats/local-server/index.ts";
import { type BusConnection, type BusSettings, connectBus } from "../../../libs/nats/mission-log/index.ts";
import type { brokerFlags } from "../flags/common.ts";
import type { ValuesOf } from "../framework/command.ts";

export type BrokerChoice = Partial<ValuesOf<typeof brokerFlags>> & { readonly data: string };

type LocalOptions = Pick<BrokerOptions, "syncAlways" | "users" | "onProgress">;
type Settings = Effect.Effect<BusSettings, BrokerError | InputError, Scope>;

/** The broker that `--nats` names, or else the one that runs on the data folder now, if any. */
export async function runningBroker(choice: BrokerChoice): Promise<BusSettings | undefined> {
  const named = await namedBroker(choice);
  if (named !== undefined) return named;
  const local = await findBroker(choice.data);
  return local && settingsOf(local);
}

/** The broker that `--nats` names, or else one that this process starts. A data folder in use is refused. */
export const ownBroker = (choice: BrokerChoice, options: LocalOptions = {}): Settings =>
  Effect.promise(() => namedBroker(choice)).pipe(
    Effect.flatMap((named) => (named ? Effect.succeed(named) : localBroker({ ...options, dataDir: choice.data }))),
    Effect.mapError((error) => {
      if (!isInUse(error)) return error;
      const advice = error.message.replace(/\.$/, "");
      return new InputError({ source: "--data", problem: "the folder is in use", advice });
    }),
  );

/** A running broker, or else one that this process starts. Of several that start at once, the first has it. */
export const sharedBroker = (choice: BrokerChoice): Settings =>
  Effect.promise(() => runningBroker(choice)).pipe(
    Effect.flatMap((running) =>
      running ? Effect.succeed(running) : localBroker({ dataDir: choice.data, syncAlways: true }),
    ),
    Effect.retry({ times: 3, while: isInUse }),
  );

/** For a command that does not wait for a broker: one that is out of reach, or refuses the login, is bad input. */
export const connected = (settings: BusSettings): Effect.Effect<BusConnection, InputError, Scope> =>
  Effect.catchTag(connectBus(settings), "BusError", ({ message }) =>
    Effect.fail(new InputError({ source: "--nats", problem: message.replace(/\.$/, "") })),
  );

const isInUse = (error: Error): boolean => error instanceof BrokerError && error.reason === "already-running";

async function namedBroker(choice: BrokerChoice): Promise<BusSettings | undefined> {
  const { nats: url, natsUser: user, natsPassword: password, natsCreds: credsFile, natsUsers, replicas } = choice;
  const { tlsCa: tlsCaFile, tlsCert: tlsCertFile, tlsKey: tlsKeyFile } = choice;
  const settings = { user, password, credsFile, tlsCaFile, tlsCertFile, tlsKeyFile, replicas };
  if ((tlsCertFile === undefined) !== (tlsKeyFile === undefined))
    throw new InputError({ source: "--tls-cert", problem: "it and --tls-key go together", advice: "Give both" });
  if (natsUsers !== undefined && (user ?? password ?? credsFile) !== undefined)
    throw new InputError({ source: "--nats-users", problem: "other credentials are given too", advice: "Keep one" });
  if (url !== undefined) {
    const login = natsUsers === undefined ? undefined : await servicesCredentials(natsUsers);
    return { url, ...settings, ...(login && { user: login.user, password: login.pass }) };
  }
  if ([natsUsers, ...Object.values(settings)].every((setting) => setting === undefined)) return undefined;
  const problem = "credentials, TLS files or replicas are given, but no broker to use them on";
  throw new InputError({ source: "--nats", problem, advice: "Give its URL" });
}

const settingsOf = ({ url, credentials }: BrokerAddress): BusSettings => ({
  url,
  user: credentials.user,
  password: credentials.pass,
});

/** A broker that dies is started again on the same port, where its clients find it. */
function localBroker(options: BrokerOptions): Settings {
  return Effect.gen(function* () {
    const first = yield* scopedBroker(options);
    const again = Effect.gen(function* () {
      yield* Effect.logWarning("The local broker has stopped: starting it again");
      const broker = yield* scopedBroker(options);
      if (broker.url !== first.url)
        yield* Effect.logError("Another program has taken the broker's port. Stop this command, and start it again");
      yield* Effect.promise(() => broker.exited);
    }).pipe(
      Effect.scoped,
      Effect.catchAll((error) => Effect.logError(error.message)),
      Effect.repeat(Schedule.spaced("1 second")),
    );
    yield* Effect.forkScoped(
      Effect.andThen(
        Effect.promise(() => first.exited),
        again,
      ),
    );
    return settingsOf(first);
  });
}
