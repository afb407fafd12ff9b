export { Audit, type AuditOptions, type AuditResult, auditRecord } from "./audit.ts";
export type { Note } from "./findings.ts";
export type { CoveragePoint } from "./figures.ts";
export { checkLines, verdictOf } from "./verdict.ts";
