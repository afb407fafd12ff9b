import { readdirSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { InputError } from "../../libs/core/input-error/index.ts";
import { TEST_DATA_PAGE } from "../../test/support/test-data.ts";

type Options = NonNullable<ParseArgsConfig["options"]>;

export interface FolderCommand<Flags extends Options> {
  readonly flags: ReturnType<typeof parseArgs<{ options: Flags; allowPositionals: true }>>["values"];
  readonly folder: string;
  readonly isFolderGiven: boolean;
  /** The files in and below the folder, by their paths there without the ending. */
  readonly files: ReadonlyMap<string, string>;
  readonly refuse: (why: string) => never;
}

/** Reads the command line of a benchmark that runs on a folder of maps. Bad input ends the process with the usage. */
export function folderCommand<Flags extends Options>(
  usage: string,
  options: Flags,
  defaultFolder: string,
  endings: RegExp,
): FolderCommand<Flags> {
  const refuse = (why: string): never => {
    console.error(`${why}\n\n${usage}`);
    process.exit(2);
  };
  const read = (): ReturnType<typeof parseArgs<{ options: Flags; allowPositionals: true }>> => {
    try {
      return parseArgs({ options, allowPositionals: true });
    } catch (error) {
      return refuse((error as Error).message);
    }
  };
  const { values: flags, positionals } = read();
  const isFolderGiven = positionals.length > 0;
  const folder = positionals[0] ?? defaultFolder;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    refuse(isFolderGiven ? `There is no folder ${folder}.` : `Name a folder of maps, or see ${TEST_DATA_PAGE}.`);
  const found = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => endings.test(file));
  const files = new Map(found.sort().map((file) => [file.slice(0, -extname(file).length), join(folder, file)]));
  return { flags, folder, isFolderGiven, files, refuse };
}

/** One map that cannot be used should not stop a run over a whole folder. */
export function skip(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  console.log(`Skipped: ${error.message}`);
  return undefined;
}
