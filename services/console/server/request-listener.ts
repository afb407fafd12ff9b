import { readFileSync } from "node:fs";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import * as HttpApiSchema from "@effect/platform/HttpApiSchema";
import type { Schema } from "effect/Schema";
import { openApiDocument } from "../api/document.ts";
import { CONSOLE_LIMITS } from "../api/limits.ts";
import { Forbidden, type Problem, Refused, TooLarge } from "../api/problems.ts";
import type { AccessControl } from "./access.ts";
import { builtFile } from "./built.ts";

const HEADERS = {
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "x-content-type-options": "nosniff",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
};

type Asset = readonly [type: string, body: () => Buffer | string];

/** Every request passes here. Only the page's own files and the API's document need no token. */
export function requestListener(access: AccessControl, api: RequestListener): RequestListener {
  const file = (name: string, type: string): Asset => {
    const bytes = readFileSync(builtFile(`console/${name}`));
    return [`${type}; charset=utf-8`, () => bytes];
  };
  let document: string | undefined;
  const assets = new Map<string, Asset>([
    ["/", file("index.html", "text/html")],
    ["/page.js", file("page.js", "text/javascript")],
    ["/page.css", file("page.css", "text/css")],
    ["/icon.svg", file("icon.svg", "image/svg+xml")],
    ["/openapi.json", ["application/json", () => (document ??= JSON.stringify(openApiDocument()))]],
  ]);
  return (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const asset = onlyReads(request) ? assets.get(request.url!.split("?")[0]!) : undefined;
    const problem = access.checkHost(request.headers) ?? (asset ? undefined : problemOf(access, request));
    if (problem !== undefined) refuse(response, problem);
    else if (asset !== undefined) response.writeHead(200, { "content-type": asset[0] }).end(asset[1]());
    else api(request, response);
  };
}

const onlyReads = ({ method }: IncomingMessage): boolean => method === "GET" || method === "HEAD";

function problemOf(access: AccessControl, request: IncomingMessage): Problem | undefined {
  const { headers } = request;
  const role = access.checkOrigin(headers) ?? access.roleOf(headers);
  if (typeof role !== "string") return role;
  if (onlyReads(request)) return undefined;
  if (role === "viewer") return new Forbidden({ message: "A viewer can only watch. This needs the operator's token." });
  if (!/^application\/json\s*(;|$)/i.test(headers["content-type"] ?? ""))
    return new Refused({ message: "The body must be JSON, with Content-Type: application/json." });
  if (Number(headers["content-length"]) <= CONSOLE_LIMITS.bodyBytes) return undefined;
  return new TooLarge({ message: `A body needs a Content-Length, of at most ${CONSOLE_LIMITS.bodyBytes} bytes.` });
}

function refuse(response: ServerResponse, problem: Problem): void {
  const status = HttpApiSchema.getStatusError(problem.constructor as unknown as Schema<Problem>);
  if (problem._tag === "Unauthorized") response.setHeader("www-authenticate", "Bearer");
  response.writeHead(status, { "content-type": "application/json" });
  response.end(JSON.stringify({ _tag: problem._tag, message: problem.message }));
}
