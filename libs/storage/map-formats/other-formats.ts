import { InputError } from "../../core/input-error/index.ts";
import type { MapFile } from "./loaded-map.ts";

const AS_PNG = "Save it as PNG";

/** Files that people give in place of a map, by how they start. */
const OTHER_FORMATS: readonly (readonly [start: RegExp, what: string, advice: string])[] = [
  [/^GIF8[79]a/, "a GIF image", AS_PNG],
  [/^RIFF.{4}WEBP/s, "a WebP image", AS_PNG],
  [/^\x89MCAP/, "an MCAP recording", "Export the mission as ros-map"],
  [/^SQLite format 3/, "a database", "Name a mission in it, and give its folder with --data"],
  [/^%PDF-/, "a PDF document", AS_PNG],
  [/^(PK.{2}.\0|\xd0\xcf.\xe0)/s, "a workbook or an archive", "Save the sheet as CSV, or unpack the archive"],
  [/^\p{Cc}\x8b/u, "a compressed file", "Unpack it"],
  [/^\{\\rtf/, "rich text", "Save it as plain text"],
  [
    /^\s*<(!doctype|html|\?xml|svg)/i,
    "a web page, SVG or XML",
    "Download the raw map file, or save the drawing as PNG",
  ],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", 'Fetch the file itself with "git lfs pull"'],
];

export function refuseOtherFormats({ name, bytes }: MapFile): void {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other === undefined) return;
  throw new InputError({ source: name, problem: `this is ${other[1]}, which is not read as a map`, advice: other[2] });
}
