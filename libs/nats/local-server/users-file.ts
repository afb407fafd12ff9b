import { randomBytes } from "node:crypto";
import { mkdir, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError } from "../../core/input-error/index.ts";
import { writePrivately } from "./broker-files.ts";
import type { Credentials, UserEntry } from "./configuration.ts";
import { withFolderLock } from "./folder-lock.ts";

export const SERVICES_USER = "hfleet";

export const newPassword = (): string => randomBytes(24).toString("hex");

const isUser = (entry: Partial<UserEntry> | null): boolean =>
  typeof entry?.user === "string" && typeof entry.password === "string";

function unusable(file: string, error: unknown, verb: string): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code === undefined ? error : new InputError({ source: file, problem: `it cannot be ${verb} (${code})` });
}

/** A users file is JSON, which nats-server can include: `{"USERS": [...]}`. One that is missing has no users. */
export async function readUsers(file: string): Promise<readonly UserEntry[]> {
  const text = await readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw unusable(file, error, "read");
  });
  if (text === undefined) return [];
  try {
    const { USERS: users, ...rest } = JSON.parse(text) as { USERS: UserEntry[] };
    if (users.every(isUser) && Object.keys(rest).length === 0) return users;
  } catch {
    // The parser's message would quote the file, and with it a password.
  }
  throw new InputError({
    source: file,
    problem: "it is not a users file as hfleet credentials writes it",
    advice: "Mend it, or remove it and give out new credentials",
  });
}

/** Gives the users as they are afterwards. `onWritten` runs before any other process can change them again. */
export async function changeUsers(
  file: string,
  change: (users: readonly UserEntry[]) => readonly UserEntry[],
  onWritten?: (users: readonly UserEntry[]) => Promise<void>,
): Promise<readonly UserEntry[]> {
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    return await withFolderLock(dirname(file), async () => {
      const before = await readUsers(file);
      const users = change(before);
      // Writing the same again would undo an owner or a mode that was set for the broker.
      if (JSON.stringify(users) !== JSON.stringify(before))
        await writePrivately(file, `${JSON.stringify({ USERS: users }, undefined, 2)}\n`);
      await onWritten?.(users);
      return users;
    });
  } catch (error) {
    throw unusable(file, error, "written");
  }
}

export async function servicesCredentials(file: string): Promise<Credentials> {
  const entry = (await readUsers(file)).find(({ user }) => user === SERVICES_USER);
  if (entry !== undefined) return { user: entry.user, pass: entry.password };
  throw new InputError({
    source: file,
    problem: `it is missing, or has no user ${SERVICES_USER}`,
    advice: "Copy the broker's users file here. hfleet credentials --nats-users FILE makes one",
  });
}
