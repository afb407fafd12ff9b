/** Named as the NATS client's options are: `connect({ servers: url, ...credentials })`. */
export interface Credentials {
  readonly user: string;
  readonly pass: string;
}

/** A further user, who may use the listed subjects and no others. */
export interface BrokerUser extends Credentials {
  readonly publish: readonly string[];
  readonly subscribe: readonly string[];
}

/** A user as nats-server's configuration has it. */
export interface UserEntry {
  readonly user: string;
  readonly password: string;
  readonly permissions?: object;
}

export interface Configuration {
  readonly dataDir: string;
  /** Undefined lets the system pick one. */
  readonly port: number | undefined;
  readonly credentials: Credentials;
  readonly syncAlways?: boolean | undefined;
  readonly users?: readonly BrokerUser[] | undefined;
  readonly robots: readonly UserEntry[];
}

export const LOOPBACK = "127.0.0.1";

/** nats-server reads an empty list as no limit at all. */
const only = (subjects: readonly string[]): object => (subjects.length > 0 ? { allow: subjects } : { deny: [">"] });

export const userEntry = ({ user, pass, publish, subscribe }: BrokerUser): UserEntry => ({
  user,
  password: pass,
  permissions: { publish: only(publish), subscribe: only(subscribe) },
});

/** nats-server's format is a superset of JSON, except that it writes control characters as \xNN. */
const withHexEscapes = (json: string): string =>
  json.replace(/\\(?:u00(..)|(.))/g, (escape, hex?: string, letter?: string) =>
    hex ? `\\x${hex}` : letter === "b" ? "\\x08" : letter === "f" ? "\\x0c" : escape,
  );

export function configurationText(configuration: Configuration): string {
  const { dataDir, port, credentials, syncAlways, users = [], robots } = configuration;
  const settings = {
    host: LOOPBACK,
    port: port ?? -1,
    // The server adds "jetstream" to this path.
    jetstream: { store_dir: dataDir, ...(syncAlways ? { sync_interval: "always" } : {}) },
    authorization: {
      // The default of two seconds turns away clients on a busy machine.
      timeout: 30,
      users: [{ user: credentials.user, password: credentials.pass }, ...users.map(userEntry), ...robots],
    },
  };
  return `${withHexEscapes(JSON.stringify(settings, undefined, 2))}\n`;
}
