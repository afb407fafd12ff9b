import { execFile } from "node:child_process";

/** Runs a program and gives its standard output. A failure's message is the last line of its error output. */
export function outputOf(program: string, args: readonly string[], cwd?: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, timeout: 300_000 }, (error, stdout, stderr) => {
      if (error === null) return resolve(stdout);
      const cause = error.code === "ENOENT" ? "not installed" : stderr.trim().split("\n").at(-1) || error.message;
      reject(new Error(`${program}: ${cause}`));
    });
  });
}
