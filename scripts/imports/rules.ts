import { isBuiltin } from "node:module";
import { cyclesIn } from "./cycles.ts";
import { CLI_LAYERS, cliLayerOf, groupOf, GROUPS, isTest, partOf } from "./layout.ts";
import type { Import } from "./read-imports.ts";

/** The only packages that code in a browser may import. A package that is not listed is taken to need Node. */
const PURE_PACKAGES = /^effect\//;
const PAGE_PACKAGES = /^(effect\/|preact($|\/)|@preact\/)/;
const NATS_PACKAGES = /^(@nats-io\/|nats$)/;
const SQLITE_PACKAGES = /^(better-sqlite3|kysely)$/;

const isService = (part: string): boolean => part.startsWith("services/");
const isPage = (file: string): boolean => file.startsWith("services/console/page/");
const isPure = (path: string): boolean => GROUPS[groupOf(path) ?? ""]?.isPure === true;

function packageRule({ file, target }: Import): string | undefined {
  const group = groupOf(file);
  if (isPure(file) && (isBuiltin(target) || !PURE_PACKAGES.test(target)))
    return "a pure lib imports nothing that needs Node";
  if (isPage(file) && !PAGE_PACKAGES.test(target)) return "the console's page imports nothing that needs Node";
  if (group !== undefined && group !== "nats" && NATS_PACKAGES.test(target))
    return "of the libs, only libs/nats talks to NATS";
  if (SQLITE_PACKAGES.test(target) && partOf(file) !== "libs/storage/record" && partOf(file) !== "scripts")
    return "only libs/storage/record talks to SQLite";
  return undefined;
}

function libRule({ file, target }: Import): string | undefined {
  const [from, to] = [groupOf(file), groupOf(target)!];
  const allowed = from === undefined ? undefined : (GROUPS[from]?.imports ?? []);
  if (allowed !== undefined && to !== from && !allowed.includes(to))
    return `libs/${from} imports ${allowed.length === 0 ? "no other group" : `only ${allowed.join(", ")}`}`;
  if (isPage(file) && !isPure(target)) return "the console's page imports only pure libs";
  return target === `${partOf(target)}/index.ts` ? undefined : "a lib is imported through its index.ts";
}

function cliRule({ file, target }: Import): string | undefined {
  const [from, to] = [cliLayerOf(file), cliLayerOf(target)];
  if (from === undefined || to === undefined || CLI_LAYERS.indexOf(to) <= CLI_LAYERS.indexOf(from)) return undefined;
  return `a folder of the CLI imports only those before it: ${CLI_LAYERS.join(", ")}`;
}

function brokenRule(each: Import): string | undefined {
  if (!each.isFile) return packageRule(each);
  const [from, to] = [partOf(each.file), partOf(each.target)];
  const isLib = groupOf(from) !== undefined;
  const isProduct = isLib || isService(from);
  if (isProduct && isTest(each.target)) return "the product imports no test";
  if (to === from) return cliRule(each);
  if (to === "package.json") return undefined;
  if (groupOf(to) !== undefined) return libRule(each);
  if (isLib) return "a lib imports only libs";
  if (isService(to)) return isService(from) && from !== "services/cli" ? "only the CLI imports a service" : undefined;
  return isProduct ? "a service imports only libs" : undefined;
}

/** A file that the tables do not place would be under no rule. */
function misplacement(file: string): string | undefined {
  const group = groupOf(file);
  const layer = cliLayerOf(file);
  if (group !== undefined && !Object.hasOwn(GROUPS, group)) return `${file} is in no group of libs/`;
  if (group !== undefined && group !== "api" && partOf(file) === `libs/${group}`)
    return `${file} is in no folder of its group`;
  return layer === undefined || CLI_LAYERS.includes(layer) ? undefined : `${file} is in no listed folder of the CLI`;
}

/** What the files of the product and the scripts do against the import rules. */
export function faultsIn(files: readonly string[], imports: readonly Import[]): string[] {
  const local = imports.filter(({ isFile }) => isFile);
  const crosses = ({ file, target }: Import): boolean => partOf(file) !== partOf(target);
  const cycles = [
    ...cyclesIn(local.filter(crosses).map(({ file, target }) => [partOf(file), partOf(target)])),
    ...cyclesIn(local.filter((each) => each.loadsAtOnce && !crosses(each)).map(({ file, target }) => [file, target])),
  ];
  return [
    ...files.flatMap((file) => misplacement(file) ?? []),
    ...imports.flatMap((each) => {
      const rule = brokenRule(each);
      return rule === undefined ? [] : [`${each.file}:${each.line} imports ${each.target}, but ${rule}`];
    }),
    ...cycles.map((cycle) => `cycle: ${cycle.join(" -> ")}`),
  ];
}
