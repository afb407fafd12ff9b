export { checkExport } from "./check-export.ts";
export { type ExportedFile, exportMission, type Format, FORMATS } from "./formats.ts";
export { importMission } from "./import.ts";
export { entriesOf, finalState, momentsOf, type Snapshot } from "./snapshot.ts";
