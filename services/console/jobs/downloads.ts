import { type ExportedFile, exportMission, type Snapshot } from "../../../libs/storage/export/index.ts";
import type { Download } from "../api/shapes.ts";

/** An imported mission may have any id. */
const stemOf = ({ mission }: Snapshot): string => mission.id.replace(/[^\w-]/g, "_");

export function exportedFile(snapshot: Snapshot, format: Exclude<Download, "report">): ExportedFile {
  const isImage = format === "ros-image";
  return exportMission(snapshot, isImage ? "ros-map" : format, `${stemOf(snapshot)}.pgm`)[Number(isImage)]!;
}

/** Reads nothing of the record. */
export function headersOf(snapshot: Snapshot, format: Download): Record<string, string> {
  const { extension, mediaType } =
    format === "report"
      ? { extension: ".html", mediaType: "text/html; charset=utf-8" }
      : exportedFile(snapshot, format);
  return { "content-type": mediaType, "content-disposition": `attachment; filename="${stemOf(snapshot)}${extension}"` };
}
