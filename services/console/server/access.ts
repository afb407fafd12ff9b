import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { BlockList, isIP } from "node:net";
import { InputError } from "../../../libs/core/input-error/index.ts";
import { quoted } from "../../../libs/core/text/index.ts";
import { Forbidden, Unauthorized } from "../api/problems.ts";
import type { Session } from "../api/shapes.ts";

export interface AccessSettings {
  readonly address: string;
  readonly operatorToken?: string | undefined;
  readonly viewerToken?: string | undefined;
  /** Names by which browsers reach the console, other than localhost. One entry may hold several, with commas. */
  readonly allowHost?: readonly string[] | undefined;
}

/** Only what a URL and a header both carry unchanged. */
const TOKEN = /^[\w.~+/=-]{16,}$/;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();
const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Who may ask what. Settings that would leave the console open to a network are refused before anything listens. */
export class AccessControl {
  readonly #tokens: readonly (readonly [Session["role"], Buffer])[];
  readonly #hosts: readonly string[];

  constructor({ address, operatorToken, viewerToken, allowHost = [] }: AccessSettings) {
    const family = isIP(address);
    if (family === 0) {
      const advice = "Give one such as 127.0.0.1, or 0.0.0.0 for all interfaces";
      throw new InputError({ source: "--address", problem: `${quoted(address)} is not an IP address`, advice });
    }
    this.#hosts = allowHost.flatMap((names) => names.split(",")).map(hostNameOf);
    const given = [["operator", operatorToken] as const, ["viewer", viewerToken] as const];
    this.#tokens = given.flatMap(([role, token]) => (token === undefined ? [] : [[role, checked(role, token)]]));
    if (viewerToken !== undefined && viewerToken === operatorToken)
      throw new InputError({ source: "--viewer-token", problem: "it is the operator's too", advice: "Make another" });
    const isLocal = LOOPBACK.check(address, family === 6 ? "ipv6" : "ipv4");
    if (this.#tokens.length > 0 || (isLocal && this.#hosts.length === 0)) return;
    throw new InputError({
      source: isLocal ? "--allow-host" : "--address",
      problem: "a console that other machines can reach needs tokens",
      advice: "Set HFLEET_OPERATOR_TOKEN, HFLEET_VIEWER_TOKEN or both. `openssl rand -hex 16` makes one",
    });
  }

  /** Another site can point a name of its own at this machine, but not an address, so any address passes as Host. */
  checkHost({ host = "" }: IncomingHttpHeaders): Forbidden | undefined {
    const name = urlOf(`http://${host}`)?.hostname ?? "";
    if (name === "localhost" || isIP(name.replace(/^\[|\]$/g, "")) !== 0 || this.#hosts.includes(name)) return;
    return new Forbidden({ message: `The console does not answer to ${quoted(host)}. Allow it with --allow-host.` });
  }

  /** Behind a proxy that rewrites Host, the page's origin is one of the allowed names. */
  checkOrigin({ origin, host, "sec-fetch-site": site }: IncomingHttpHeaders): Forbidden | undefined {
    const url = origin === undefined ? undefined : urlOf(origin);
    const isOwn = origin === undefined || (url && (url.host === host || this.#hosts.includes(url.hostname)));
    if (isOwn && (site === undefined || site === "same-origin" || site === "none")) return;
    return new Forbidden({ message: "The request comes from another site's page, which may not use the console." });
  }

  roleOf({ authorization }: IncomingHttpHeaders): Session["role"] | Unauthorized {
    if (this.#tokens.length === 0) return "operator";
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
    if (token === undefined) return new Unauthorized({ message: "This console needs a token." });
    const [role] = this.#tokens.find(([, digest]) => timingSafeEqual(digest, digestOf(token))) ?? [];
    return role ?? new Unauthorized({ message: "That token is not one of this console's." });
  }
}

function checked(role: string, token: string): Buffer {
  if (TOKEN.test(token)) return digestOf(token);
  throw new InputError({
    source: `--${role}-token`,
    problem: "a token has at least 16 characters: letters, digits and . _ ~ + / = -",
    advice: "`openssl rand -hex 16` makes one",
  });
}

function hostNameOf(text: string): string {
  if (/^[\w.-]+$/.test(text.trim())) return text.trim().toLowerCase();
  const advice = "Give it without scheme or port, as in fleet.example.org";
  throw new InputError({ source: "--allow-host", problem: `${quoted(text)} is not a host name`, advice });
}
