import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { InputError } from "../../core/input-error/index.ts";
import { codeOf, damaged, withPlainErrors } from "./errors.ts";
import { MIGRATIONS } from "./migrations.ts";

/** "HFLT", in the header of the file. */
const APPLICATION_ID = 0x48464c54;

/** Checking every page of a larger database would hold up each start. Its damage is reported where it is met. */
const CHECKED_WHOLE_BYTES = 64 << 20;

export const databaseIn = (dataFolder: string): string => join(dataFolder, "events.db");

export function openToRead(file: string): Database.Database {
  if (!existsSync(file))
    throw new InputError({
      source: file,
      problem: "there is no record",
      advice: "Run a mission, or change --data. hfleet simulate records only when it is given --data",
    });
  const database = withPlainErrors(file, () => openReadOnly(file));
  return closingOnError(database, file, () => {
    if (versionOf(database, file) === 0) throw new InputError({ source: file, problem: "the database is empty" });
  });
}

/** Creates the database, or brings it up to this version. One that is refused is not written to. */
export function openToWrite(file: string): Database.Database {
  if (existsSync(file)) inspect(file);
  else makeFolder(dirname(file));
  const database = withPlainErrors(file, () => new Database(file));
  return closingOnError(database, file, () => {
    database.pragma("synchronous = FULL");
    database.pragma("journal_mode = WAL");
    if (versionOf(database, file) < MIGRATIONS.length) database.transaction(() => migrate(database, file)).immediate();
  });
}

function migrate(database: Database.Database, file: string): void {
  for (const migration of MIGRATIONS.slice(versionOf(database, file)))
    for (const statement of migration()) database.exec(statement.compile().sql);
  database.pragma(`application_id = ${APPLICATION_ID}`);
  database.pragma(`user_version = ${MIGRATIONS.length}`);
}

/** On a connection that cannot write: closing one that can would move the write-ahead log into the file. */
function inspect(file: string): void {
  const database = withPlainErrors(file, () => openReadOnly(file));
  closingOnError(database, file, () => {
    versionOf(database, file);
    if (statSync(file).size <= CHECKED_WHOLE_BYTES) checkPages(database, file);
  }).close();
}

function openReadOnly(file: string): Database.Database {
  if (!statSync(file).isFile()) throw new InputError({ source: file, problem: "it is not a file" });
  const database = new Database(file, { readonly: true });
  try {
    database.pragma("synchronous = FULL");
    return database;
  } catch (error) {
    database.close();
    if (!/READONLY|CANTOPEN/.test(codeOf(error)) || existsSync(`${file}-wal`)) throw error;
    // In a folder that cannot be written, as on an archive's disk, SQLite cannot make the side files of WAL mode.
    // Bytes 18 and 19 of the header say that mode; 1 is the plain one.
    return new Database(readFileSync(file).fill(1, 18, 20), { readonly: true });
  }
}

export function checkPages(database: Database.Database, file: string): void {
  const verdict = String(database.pragma("quick_check(1)", { simple: true }));
  if (verdict !== "ok") throw damaged(file, verdict.split("\n").at(-1)!);
}

/** 0 for a database with nothing in it. */
function versionOf(database: Database.Database, file: string): number {
  const header = database.prepare<[], [number, number, number]>(
    "select application_id, user_version, (select count(*) from sqlite_schema) from pragma_application_id, pragma_user_version",
  );
  const [application, version, tables] = header.raw().get()!;
  if (application === 0 && version === 0 && tables === 0) return 0;
  if (application !== APPLICATION_ID || version < 1)
    throw new InputError({ source: file, problem: "it is another program's database", advice: "Change --data" });
  if (version <= MIGRATIONS.length) return version;
  const problem = `a newer hfleet wrote it (its tables are version ${version}, and this one knows ${MIGRATIONS.length})`;
  throw new InputError({ source: file, problem, advice: "Upgrade hfleet" });
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError({ source: folder, problem: `the folder cannot be made (${codeOf(error)})` });
  }
}

function closingOnError(database: Database.Database, file: string, act: () => void): Database.Database {
  try {
    withPlainErrors(file, act);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
