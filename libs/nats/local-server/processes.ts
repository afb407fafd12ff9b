import { readFile } from "node:fs/promises";
import { outputOf } from "./program.ts";

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

interface ProcessFacts {
  readonly parentPid: number;
  readonly commandLine: string;
}

/** Process ids are reused, so a stored one means something only together with these. Not for Windows. */
export async function factsOf(pid: number): Promise<ProcessFacts | undefined> {
  try {
    if (process.platform === "linux") {
      const parentPid = Number(/^PPid:\s*(\d+)/m.exec(await readFile(`/proc/${pid}/status`, "utf8"))?.[1]);
      return { parentPid, commandLine: await readFile(`/proc/${pid}/cmdline`, "utf8") };
    }
    const line = await outputOf("ps", ["-ww", "-o", "ppid=", "-o", "command=", "-p", String(pid)]);
    return { parentPid: Number.parseInt(line), commandLine: line };
  } catch {
    return undefined;
  }
}
