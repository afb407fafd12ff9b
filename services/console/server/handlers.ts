import type { RequestListener } from "node:http";
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer";
import * as HttpApiBuilder from "@effect/platform/HttpApiBuilder";
import { HttpApiDecodeError } from "@effect/platform/HttpApiError";
import type * as HttpApp from "@effect/platform/HttpApp";
import * as HttpServer from "@effect/platform/HttpServer";
import { RouteNotFound } from "@effect/platform/HttpServerError";
import { HttpServerRequest } from "@effect/platform/HttpServerRequest";
import { raw } from "@effect/platform/HttpServerResponse";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as Schedule from "effect/Schedule";
import type { Scope } from "effect/Scope";
import packageJson from "../../../package.json" with { type: "json" };
import { ConsoleApi } from "../api/api.ts";
import { CONSOLE_LIMITS } from "../api/limits.ts";
import { uploadOf } from "../api/new-mission.ts";
import { NotFound, Unavailable } from "../api/problems.ts";
import type { AuditSummary, ParsedMap, Session } from "../api/shapes.ts";
import { headersOf } from "../jobs/downloads.ts";
import type { JobRunner } from "../jobs/runner.ts";
import type { AccessControl } from "./access.ts";
import type { EventStreams } from "./event-streams.ts";
import type { FleetControl } from "./fleet-control.ts";
import type { Records } from "./records.ts";

interface Parts {
  readonly access: AccessControl;
  readonly records: Records;
  readonly streams: EventStreams;
  readonly control: FleetControl;
  readonly jobs: JobRunner;
}

const STREAM_HEADERS = { "content-type": "text/event-stream", "x-accel-buffering": "no" };

/** So that a new mission's routes answer as soon as its id is known. */
const UNTIL_RECORDED = Schedule.spaced(50).pipe(Schedule.upTo("5 seconds"));

export function apiListener(parts: Parts): Effect.Effect<RequestListener, never, Scope> {
  const { access, records, streams, control, jobs } = parts;
  const { file } = records;
  const routes = HttpApiBuilder.group(ConsoleApi, "console", (handlers) =>
    handlers
      .handle("session", ({ request }) => {
        const { broker, startsMissions } = control;
        const role = access.roleOf(request.headers) as Session["role"];
        return Effect.succeed({ version: packageJson.version, role, broker, startsMissions });
      })
      .handle("missions", () => records.missions())
      .handle("start", ({ payload }) =>
        Effect.if(payload.radiusMetres === undefined, {
          onTrue: () => Effect.succeed(undefined),
          onFalse: () => jobs.result<ParsedMap>({ type: "map", ...uploadOf(payload.map) }),
        }).pipe(
          Effect.flatMap((parsed) => control.start(payload, parsed?.map)),
          Effect.tap((id) => Effect.ignore(Effect.retry(records.mission(id), UNTIL_RECORDED))),
          Effect.map((id) => ({ id })),
        ),
      )
      .handle("mission", ({ path: { id } }) =>
        Effect.gen(function* () {
          const mission = yield* records.mission(id);
          const live = mission.status === "unfinished" ? yield* control.live(id) : undefined;
          return { ...mission, live };
        }),
      )
      .handle("events", ({ path: { id }, urlParams, headers }) =>
        Effect.gen(function* () {
          yield* records.mission(id);
          if (streams.open >= CONSOLE_LIMITS.streams)
            return yield* new Unavailable({ message: `${streams.open} streams are open, which is the most.` });
          return raw(streams.after(id, headers["last-event-id"] ?? urlParams.after ?? 0), { headers: STREAM_HEADERS });
        }),
      )
      .handle("order", ({ path: { id }, payload }) => control.order(id, payload))
      .handle("changeWorld", ({ path: { id }, payload }) => control.changeWorld(id, payload))
      .handle("audit", ({ path: { id } }) =>
        Effect.andThen(records.mission(id), jobs.result<AuditSummary>({ type: "audit", file, id })),
      )
      .handle("export", ({ path: { id, format } }) =>
        Effect.gen(function* () {
          const mission = yield* records.mission(id);
          const headers = records.read((reader) => headersOf({ reader, mission }, format));
          return raw(yield* jobs.output({ type: "export", file, id, format }), { headers });
        }),
      )
      .handle("orderAll", ({ payload }) => control.orderAll(payload))
      .handle("parseMap", ({ payload }) => jobs.result<ParsedMap>({ type: "map", ...payload })),
  );
  // This context's file system has no files, so no route can reach the disk through it.
  const layer = Layer.mergeAll(
    Layer.provide(HttpApiBuilder.api(ConsoleApi), routes),
    HttpApiBuilder.middleware(withPlainErrors),
    HttpApiBuilder.Router.Live,
    HttpApiBuilder.Middleware.layer,
    HttpServer.layerContext,
  );
  return Effect.flatMap(Layer.build(layer), (context) =>
    Effect.provide(Effect.flatMap(HttpApiBuilder.httpApp, NodeHttpServer.makeHandler), context),
  );
}

/** Left alone, bad JSON is an empty 500, an unknown route an empty 404, and a bad field's message the whole schema. */
const withPlainErrors = (app: HttpApp.Default): HttpApp.Default =>
  Effect.gen(function* () {
    const request = yield* HttpServerRequest;
    const notJson = new HttpApiDecodeError({ issues: [], message: "The body is not JSON." });
    if (request.method === "POST") yield* Effect.mapError(request.json, () => notJson);
    return yield* app;
  }).pipe(Effect.mapError(plain), Effect.catchAllDefect(unexpectedFailure)) as HttpApp.Default;

function unexpectedFailure(defect: unknown): Effect.Effect<never, Unavailable> {
  const message = `The console failed at a request: ${String(defect)}`;
  return Effect.andThen(Effect.logError(message), new Unavailable({ message }));
}

function plain(error: unknown): unknown {
  if (error instanceof RouteNotFound) return new NotFound({ message: "No such route. /openapi.json lists them." });
  if (!(error instanceof HttpApiDecodeError) || error.issues.length === 0) return error;
  const issues = error.issues.slice(0, 8).map((issue) => ({ ...issue, message: issue.message.slice(0, 200) }));
  const message = issues.map(({ path, message }) => `${path.join(".") || "The body"}: ${message}.`).join(" ");
  return new HttpApiDecodeError({ issues, message });
}
