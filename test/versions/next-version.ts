import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { tempFolder } from "../support/temp-folder.ts";
import { CHECKOUT } from "./fixtures.ts";

const LIFTS = "libs/mission/events/lifts.ts";

const NEW_LIFTS = `
import { MissionEvent as Newest } from "./events.ts";
import { lift as liftOf } from "./lift.ts";
const fieldsOf = (type, ...without) => Newest.members.find(({ fields }) => fields.type.literals[0] === type).omit("type", ...without).fields;
LIFTS.push(
  liftOf("ScanMerged", fieldsOf("ScanShared"), (old) => ({ ...old, type: "ScanShared" })),
  liftOf("MissionStarted", fieldsOf("MissionStarted", "note"), (old) => ({ ...old, note: "" })),
);
`;

/**
 * Builds a made-up next version by the steps in docs/internals/versions.md, and gives its command. Its format renames
 * an event that every fold needs, and adds a field to another. Its logic grants shorter routes.
 */
export function buildNextVersion(): string {
  const root = tempFolder();
  for (const part of ["libs", "services", "scripts", "package.json", "tsconfig.json"])
    cpSync(join(CHECKOUT, part), join(root, part), { recursive: true });
  symlinkSync(join(CHECKOUT, "node_modules"), join(root, "node_modules"));
  const sources = ["libs", "services"]
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((path) => `${top}/${path}`))
    .filter((file) => /\.tsx?$/.test(file) && !file.endsWith(".test.ts") && file !== LIFTS)
    .map((file) => ({ file, text: readFileSync(join(root, file), "utf8") }));
  const change = (pattern: RegExp, replacement: string): void => {
    const found = sources.filter(({ text }) => text.search(pattern) >= 0);
    expect(found.length, `The source no longer has ${pattern}`).toBeGreaterThan(0);
    for (const source of found)
      writeFileSync(join(root, source.file), (source.text = source.text.replace(pattern, replacement)));
  };

  change(/const FORMAT_VERSION = \d+/, "$& + 1");
  change(/\bScanMerged\b/g, "ScanShared");
  change(/event\("MissionStarted", \{/, "$& note: Schema.String,");
  change(/\{ type: "MissionStarted"/, '$&, note: "new"');
  appendFileSync(join(root, LIFTS), NEW_LIFTS);
  change(/const LOGIC_VERSION = \d+/, "$& + 1");
  change(/const GRANT_CELLS = \d+/, "$& - 1");
  execFileSync(process.execPath, [join(root, "scripts/build.mjs")], { stdio: "pipe" });
  return join(root, "dist/hfleet.js");
}
