export { tracer, type TraceRecord } from "./trace.ts";
