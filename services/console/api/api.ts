import * as HttpApi from "@effect/platform/HttpApi";
import { get, post } from "@effect/platform/HttpApiEndpoint";
import * as HttpApiGroup from "@effect/platform/HttpApiGroup";
import * as HttpApiSchema from "@effect/platform/HttpApiSchema";
import * as OpenApi from "@effect/platform/OpenApi";
import * as Schema from "effect/Schema";
import { Forbidden, NotFound, Refused, TooLarge, Unauthorized, Unavailable } from "./problems.ts";
import * as Shape from "./shapes.ts";

const mission = Schema.Struct({ id: Schema.String });
const Seq = Schema.optional(Schema.NumberFromString.pipe(Schema.int(), Schema.nonNegative()));

const STREAM = `Server-sent events. Each unnamed message is one entry of the log, with its seq as id.
"head" gives the number of recorded events, at once and then every two seconds. "end" follows a mission's last entry.
"fault" says why the record cannot be read on. To resume, give the last seq as Last-Event-ID or as "after".`;

const routes = HttpApiGroup.make("console")
  .add(get("session", "/session").addSuccess(Shape.Session).annotate(OpenApi.Summary, "What the caller may do here"))
  .add(
    get("missions", "/missions")
      .addSuccess(Schema.Array(Shape.Mission))
      .annotate(OpenApi.Summary, "The recorded missions, latest first"),
  )
  .add(
    post("start", "/missions")
      .setPayload(Shape.NewMission)
      .addSuccess(Schema.Struct({ id: Schema.String }), { status: 201 })
      .annotate(OpenApi.Summary, "Start a mission with simulated robots"),
  )
  .add(
    get("mission", "/missions/:id")
      .setPath(mission)
      .addSuccess(Shape.MissionDetail)
      .annotate(OpenApi.Summary, "One mission"),
  )
  .add(
    get("events", "/missions/:id/events")
      .setPath(mission)
      .setUrlParams(Schema.Struct({ after: Seq }))
      .setHeaders(Schema.Struct({ "last-event-id": Seq }))
      .addSuccess(HttpApiSchema.Text({ contentType: "text/event-stream" }))
      .annotate(OpenApi.Summary, "A mission's log, and then its new events as they are recorded")
      .annotate(OpenApi.Description, STREAM),
  )
  .add(
    post("order", "/missions/:id/orders")
      .setPath(mission)
      .setPayload(Shape.MissionOrder)
      .addSuccess(Shape.AcceptedOrder)
      .annotate(OpenApi.Summary, "Give an order. The answer comes once it is in the log"),
  )
  .add(
    post("changeWorld", "/missions/:id/world")
      .setPath(mission)
      .setPayload(Shape.WorldChange)
      .annotate(OpenApi.Summary, "In simulation: drop or clear an obstacle, or add or kill a robot"),
  )
  .add(
    get("audit", "/missions/:id/audit")
      .setPath(mission)
      .addSuccess(Shape.AuditSummary)
      .annotate(OpenApi.Summary, "Audit the record now"),
  )
  .add(
    get("export", "/missions/:id/exports/:format")
      .setPath(Schema.Struct({ ...mission.fields, format: Shape.Download }))
      .addSuccess(HttpApiSchema.Uint8Array())
      .annotate(OpenApi.Summary, "Download an export, or the audit's report"),
  )
  .add(
    post("orderAll", "/orders")
      .setPayload(Shape.FleetOrder)
      .addSuccess(Shape.OrderResults)
      .annotate(OpenApi.Summary, "Pause every live mission, or undo every pause and stop"),
  )
  .add(
    post("parseMap", "/maps")
      .setPayload(Shape.Upload)
      .addSuccess(Shape.ParsedMap)
      .annotate(OpenApi.Summary, "Turn map files into rows of cells or pixels. Nothing is stored"),
  );

export const ConsoleApi = HttpApi.make("hilbert-fleet")
  .add(routes.prefix("/api"))
  .addError(Unauthorized)
  .addError(Forbidden)
  .addError(NotFound)
  .addError(TooLarge)
  .addError(Refused)
  .addError(Unavailable);
